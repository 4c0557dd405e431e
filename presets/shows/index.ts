import ambient from './ambient.json';
import demo from './demo.json';
import drumAndBass from './drum-and-bass.json';
import techno from './techno.json';

export const DEMO_SHOWS: readonly { readonly name: string }[] = [demo, techno, drumAndBass, ambient];
