import Handlebars from 'handlebars';
import { packageVersion, readPackageFile } from '../core/package-files.js';
import { type Plot, plotView } from './plot.js';

export interface PageTable {
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly { readonly cells: readonly string[]; readonly isBad: boolean }[];
}

export interface Page {
  readonly title: string;
  readonly headline: {
    readonly tone: 'good' | 'bad' | 'plain';
    readonly text: string;
    readonly details: readonly string[];
  };
  readonly warnings: readonly string[];
  readonly tables: readonly PageTable[];
  readonly plots: readonly Plot[];
  /** Label and value. */
  readonly facts: readonly (readonly [string, string])[];
}

/** One HTML file that needs no script and no network. Handlebars escapes every text in it. */
export function renderPage(page: Page): string {
  const template = (name: string): string => readPackageFile('templates', 'reports', `${name}.hbs`);
  const handlebars = Handlebars.create();
  handlebars.registerPartial('plot', template('plot'));
  return handlebars.compile(template('report'), { strict: true })({
    ...page,
    plots: page.plots.map(plotView),
    version: packageVersion(),
  });
}
