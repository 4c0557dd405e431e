import { InputError } from '../../../app/model/errors';
import type { Loader } from './source';

export const loadPlugin: Loader<'plugin'> = () => Promise.reject(new InputError('Plugins cannot be loaded.'));
