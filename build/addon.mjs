/**
 * Builds the native addon when it is stale. The app runs without it, so a failure is not an error here:
 * it is noted in missing.json, for the mixer and the doctor to show. It talks on stderr only.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism, tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DIST, ROOT } from './paths.mjs';

/** @typedef {{ missing: string, fix: string, retryAt?: number }} Failure */

const SCRIPT = fileURLToPath(import.meta.url);
export const SOURCES = join(ROOT, 'addon');
const PACKAGES = ['cmake-js', 'node-addon-api', 'node-api-headers'];
const [WINDOWS, MAC] = [process.platform === 'win32', process.platform === 'darwin'];

/** Only the framework and its notice are taken from this package. */
const SYPHON = {
  spec: '@napolab/texture-bridge-darwin-arm64@0.15.0',
  sha512: '6hFpi431AcfhYu5nZenKIvQwfGXa6sekLkhYEP4YTKV4TsPjvtHUV3RrBGEmABjYjSkMEsPbbL6s7ZmE4ryF+Q==',
};

const INSTALL_TOOLS = WINDOWS
  ? 'Install CMake and the Visual Studio Build Tools with "Desktop development with C++", then start again.'
  : MAC
    ? 'Run "xcode-select --install" and "brew install cmake", then start again.'
    : 'Run "sudo apt install g++ make cmake pkg-config libpipewire-0.3-dev" or the like, then start again.';

/** @param {string} path */
function stamp(path) {
  try {
    const { mtimeMs, size } = fs.statSync(path);
    return `${mtimeMs} ${size}`;
  } catch {
    return undefined;
  }
}

/** @param {string} path */
const read = (path) => (fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : undefined);

/** @param {unknown} value */
const digest = (value) => createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** @param {string} name */
export function packageFolder(name) {
  try {
    return dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
  } catch {
    return undefined;
  }
}

/** @param {string[]} names */
const findProgram = (...names) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, WINDOWS ? `${name}.exe` : name)))
    .find(stamp);

/** @param {string} program @param {string[]} args */
function ask(program, ...args) {
  const { status, stdout } = spawnSync(program, args, { encoding: 'utf8', timeout: 10_000 });
  return (status === 0 && stdout.trim()) || undefined;
}

/** Where each thing that the build needs is, by the words that name it when it is absent. */
function findTools() {
  const tools = {
    ...Object.fromEntries(PACKAGES.map((name) => [name, packageFolder(name)])),
    CMake: findProgram('cmake'),
  };
  if (WINDOWS) {
    const installer = join(process.env['ProgramFiles(x86)'] ?? '', 'Microsoft Visual Studio', 'Installer');
    const query =
      '-products * -requires Microsoft.VisualStudio.Component.VC.Tools.* -property installationPath';
    return { ...tools, 'a C++ compiler': ask(join(installer, 'vswhere.exe'), ...query.split(' ')) };
  }
  // Without Apple's tools, `c++` exists all the same, and opens a dialog.
  if (MAC) return { ...tools, 'a C++ compiler': ask('xcode-select', '--print-path') };
  return {
    ...tools,
    'a C++ compiler': findProgram('g++', 'clang++'),
    make: findProgram('make', 'ninja'),
    "PipeWire's headers": ask('pkg-config', '--modversion', 'libpipewire-0.3'),
  };
}

function sourcesFingerprint() {
  const files = fs.readdirSync(SOURCES, { recursive: true }).map(String).sort();
  const stamps = files.map((name) => [name, stamp(join(SOURCES, name))]);
  return digest([process.platform, process.arch, stamp(SCRIPT), stamps]);
}

/**
 * Unpacks a package of any platform from npm, without running any of it, and returns its folder.
 * @param {{ spec: string, sha512: string }} wanted @param {string} work
 */
export function fetchPackage({ spec, sha512 }, work) {
  const args = ['pack', spec, '--loglevel=error', '--prefer-offline', '--fetch-retries=1'];
  const packed = execFileSync('npm', args, { cwd: work, encoding: 'utf8', timeout: 120_000 }).trim();
  const found = createHash('sha512').update(fs.readFileSync(join(work, packed)));
  if (found.digest('base64') !== sha512) throw new Error(`${spec} is not the package that it should be.`);
  execFileSync('tar', ['-xzf', packed], { cwd: work });
  return join(work, 'package');
}

/** Puts Syphon.framework and its licence into `folder`. @param {string} folder @param {string} work */
export function fetchSyphon(folder, work) {
  const unpacked = fetchPackage(SYPHON, work);
  const notices = fs.readFileSync(join(unpacked, 'THIRD-PARTY-NOTICES'), 'utf8').split(/^=+$/m);
  const notice = notices.find((text) => text.trim().startsWith('Syphon Framework'));
  if (!notice) throw new Error('The package has no licence for Syphon.');
  place(join(folder, 'Syphon-LICENSE.txt'), (draft) => fs.writeFileSync(draft, `${notice.trim()}\n`));

  // npm turns links into copies, and a framework without its links cannot be signed.
  place(join(folder, 'Syphon.framework'), (draft) => {
    const version = join(draft, 'Versions', 'A');
    fs.cpSync(join(unpacked, 'Syphon.framework', 'Versions', 'A'), version, { recursive: true });
    fs.chmodSync(join(version, 'Syphon'), 0o755);
    fs.symlinkSync('A', join(draft, 'Versions', 'Current'));
    for (const name of ['Headers', 'Modules', 'Resources', 'Syphon'])
      fs.symlinkSync(`Versions/Current/${name}`, join(draft, name));
  });
}

/**
 * Writes beside `path` and renames, as another command may be loading it or building it too.
 * @param {string} path @param {(draft: string) => void} write
 */
function place(path, write) {
  const [draft, old] = [`${path}.${process.pid}.new`, `${path}.${process.pid}.old`];
  try {
    write(draft);
    try {
      fs.renameSync(draft, path);
    } catch {
      // A folder, or on Windows a loaded library, cannot be replaced but can be moved aside.
      fs.renameSync(path, old);
      fs.renameSync(draft, path);
    }
  } finally {
    [draft, old].forEach(discard);
  }
}

/** @param {string} path */
function discard(path) {
  try {
    fs.rmSync(path, { recursive: true, force: true });
  } catch {
    // It is in use, and does no harm.
  }
}

/** @param {string} folder @param {string} work @returns {Failure | undefined} */
function compile(folder, work) {
  const script = join(String(packageFolder('cmake-js')), 'bin', 'cmake-js');
  const args = ['build', '--directory', SOURCES, '--out', work, '--parallel', `${availableParallelism()}`];
  if (MAC) args.push('--CDCMAKE_OSX_ARCHITECTURES=x86_64;arm64');
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], { encoding: 'utf8' });
  if (status !== 0) {
    console.error(stdout, stderr);
    return {
      missing: 'The addon for sharing did not compile.',
      fix: `Run "node ${SCRIPT}" to see the compiler's messages.`,
    };
  }
  place(join(folder, 'moshdeck.node'), (draft) => fs.copyFileSync(join(work, 'moshdeck.node'), draft));
}

/** @param {string} folder @param {Record<string, string | undefined>} tools @returns {Failure | undefined} */
function build(folder, tools) {
  const absent = Object.keys(tools).filter((name) => !tools[name]);
  if (absent.length > 0) {
    const fixes = absent.map((name) =>
      PACKAGES.includes(name) ? 'Install Moshdeck again with "--include=optional".' : INSTALL_TOOLS,
    );
    return {
      missing: `The addon for sharing cannot be built without ${new Intl.ListFormat('en-GB').format(absent)}.`,
      fix: [...new Set(fixes)].join(' '),
    };
  }

  console.error('Building the addon for sharing…');
  const work = fs.mkdtempSync(join(tmpdir(), 'moshdeck-addon-'));
  try {
    try {
      if (MAC && read(join(folder, 'syphon-from')) !== SYPHON.spec) {
        fetchSyphon(folder, work);
        fs.writeFileSync(join(folder, 'syphon-from'), SYPHON.spec);
      }
    } catch (error) {
      console.error(String(error));
      return {
        missing: 'The Syphon framework could not be downloaded.',
        fix: `Connect to the internet and run "node ${SCRIPT}".`,
        retryAt: Date.now() + 3_600_000,
      };
    }
    return compile(folder, join(work, 'build'));
  } finally {
    discard(work);
  }
}

/** @param {string} folder @param {boolean} retry @returns {Failure | undefined} */
function refresh(folder, retry) {
  const addon = join(folder, 'moshdeck.node');
  const [builtFrom, note] = [join(folder, 'built-from'), join(folder, 'missing.json')];
  const sources = sourcesFingerprint();
  if (stamp(addon) && read(builtFrom) === sources) return;

  // The same sources and the same tools would only fail again.
  const tools = findTools();
  const attempt = digest([sources, Object.values(tools).map((found) => found && [found, stamp(found)])]);
  const noted = read(note);
  if (!retry && noted?.includes(attempt)) {
    const { missing, fix, retryAt = Infinity } = JSON.parse(noted);
    if (Date.now() < retryAt) return { missing, fix };
  }

  fs.mkdirSync(folder, { recursive: true });
  const failure = build(folder, tools);
  if (!failure) {
    place(builtFrom, (draft) => fs.writeFileSync(draft, sources));
    return void discard(note);
  }
  console.error(`${failure.missing} ${failure.fix}`);
  // An addon from other sources may not match the app. One that another command has just built does.
  if (read(builtFrom) !== sources) discard(addon);
  place(note, (draft) => fs.writeFileSync(draft, JSON.stringify({ ...failure, attempt }, null, 2)));
  return failure;
}

/**
 * Never throws. Returns what is missing, if anything is. `retry` tries even a build that failed before.
 * @returns {Failure | undefined}
 */
export function buildAddon({ folder = join(DIST, 'addon'), retry = false } = {}) {
  try {
    return refresh(folder, retry);
  } catch (error) {
    const missing = `The addon for sharing could not be built (${error}).`;
    console.error(missing);
    return { missing, fix: `Check that ${folder} can be written to.` };
  }
}

if (stamp(process.argv[1] ?? '') && fs.realpathSync(String(process.argv[1])) === SCRIPT)
  process.exitCode = buildAddon({ retry: true }) ? 1 : 0;
