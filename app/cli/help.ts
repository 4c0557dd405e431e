import { SCENE_NAMES } from '../../presets/scenes';
import { catalog } from '../../shaders/catalog';
import { OPTIONS } from '../host/options';
import { columns, type CliCommand } from './command';

const usageOf = ({ name, usage }: CliCommand): string => ['moshdeck', name, usage].filter(Boolean).join(' ');

const FILES = `A FILE is a video, an image, a shader, a sketch, a scene, a plugin or a show. It may also be scene:NAME (${SCENE_NAMES.join(', ')}) or visual:NAME (${[...catalog.visuals.keys()].join(', ')}).`;

function optionsOf(command: CliCommand): string {
  const rows = command.options.map((name) => {
    const option: { value?: string; help: string } = OPTIONS[name];
    return [`--${name} ${option.value ?? ''}`, option.help];
  });
  return `Options:\n${columns(rows, '  ')}`;
}

export function helpFor(command: CliCommand): string {
  const files = command.usage.includes('FILE') ? [FILES] : [];
  return [`Usage: ${usageOf(command)}`, command.summary, ...files, optionsOf(command)].join('\n\n');
}

export function overview(app: CliCommand, commands: readonly CliCommand[]): string {
  const rows = [app, ...commands].map((command) => [usageOf(command), command.summary]);
  return [
    'Moshdeck, a two-deck VJ mixer.',
    `Usage:\n${columns(rows, '  ')}`,
    FILES,
    optionsOf(app),
    'Each command has its own --help.',
  ].join('\n\n');
}
