import { DidChangeConfigurationNotification, type ClientCapabilities, type Connection } from 'vscode-languageserver';
import { DEFAULT_OPTIONS, ENGINES, METHODS, type Options } from '../engine/options.js';

const SECTION = 'pnguard';
const TRIGGERS = ['onSave', 'onType', 'manual'] as const;

export interface Settings {
  readonly trigger: (typeof TRIGGERS)[number];
  readonly hints: boolean;
  readonly options: Options;
}

/** Later layers win. A value that is absent or makes no sense gives the default. */
export function readSettings(...layers: unknown[]): Settings {
  const given = merged(layers);
  const limits = merged(layers.map((layer) => fieldsOf(layer).limits));
  return {
    trigger: oneOf(TRIGGERS, given.trigger) ?? 'onSave',
    hints: given.hints !== false,
    options: {
      engine: oneOf(ENGINES, given.engine) ?? DEFAULT_OPTIONS.engine,
      method: oneOf(METHODS, given.method) ?? DEFAULT_OPTIONS.method,
      effort: positive(given.effort) ?? DEFAULT_OPTIONS.effort,
      limits: {
        markings: positive(limits.markings),
        memoryMb: positive(limits.memoryMb) ?? DEFAULT_OPTIONS.limits.memoryMb,
        seconds: positive(limits.seconds),
      },
    },
  };
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

function merged(layers: readonly unknown[]): Record<string, unknown> {
  return Object.assign({}, ...layers.map(fieldsOf));
}

function oneOf<T>(choices: readonly T[], value: unknown): T | undefined {
  return choices.find((choice) => choice === value);
}

function positive(value: unknown): number | undefined {
  return typeof value === 'number' && value > 0 ? value : undefined;
}

/** Editors give settings in three ways: at start-up, by a notification, or when asked. This takes all three. */
export class SettingsSource {
  private pushed: unknown;

  constructor(
    private readonly connection: Connection,
    private readonly capabilities: ClientCapabilities,
    private readonly initial: unknown,
  ) {}

  /** Call once the connection is initialised. */
  watch(onChange: () => void): void {
    const { connection } = this;
    connection.onDidChangeConfiguration(({ settings }) => {
      this.pushed = fieldsOf(settings)[SECTION];
      onChange();
    });
    if (!this.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) return;
    connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }).catch(() => {
      connection.console.warn('The editor declined to report changes of settings.');
    });
  }

  async settingsFor(uri: string): Promise<Settings> {
    const asked = this.capabilities.workspace?.configuration
      ? await this.connection.workspace.getConfiguration({ scopeUri: uri, section: SECTION }).catch(() => undefined)
      : undefined;
    return readSettings(this.initial, this.pushed, asked);
  }
}
