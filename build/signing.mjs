/** Makes signing optional. electron-builder itself signs, with what these variables hold. */
const SECRETS = [
  'CSC_LINK',
  'CSC_KEY_PASSWORD',
  'WIN_CSC_LINK',
  'WIN_CSC_KEY_PASSWORD',
  'APPLE_ID',
  'APPLE_APP_SPECIFIC_PASSWORD',
  'APPLE_TEAM_ID',
];

/**
 * A workflow passes a secret that is not set as an empty variable, which electron-builder takes for a path.
 * @param {NodeJS.ProcessEnv} env
 */
export function dropEmptySecrets(env) {
  for (const name of SECRETS) if (env[name] === '') delete env[name];
}

/**
 * Apple silicon runs no unsigned code, so with no certificate the app is signed ad hoc.
 * @param {NodeJS.ProcessEnv} env
 */
export const macSigning = (env) => (env.CSC_LINK || env.CSC_NAME ? {} : { identity: '-', notarize: false });
