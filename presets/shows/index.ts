import demo from './demo.json';

export const DEMO_SHOWS: readonly { readonly name: string }[] = [demo];
