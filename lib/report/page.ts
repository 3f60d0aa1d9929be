import Handlebars from 'handlebars';
import { packageVersion, readPackageFile } from '../core/package-files.js';
import { type Plot, plotView } from './plot.js';

export interface PageTable {
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly {
    readonly cells: readonly string[];
    readonly isBad: boolean;
    /** What each cell is sorted by. With these, a click on a column's head sorts the table. */
    readonly keys?: readonly (number | string | undefined)[];
  }[];
  readonly caption?: string;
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

/** What one feature adds to a page and to its summary. */
export interface Views extends Pick<Page, 'plots' | 'tables' | 'facts'> {
  readonly summary: object;
  readonly files?: Readonly<Record<string, string>>;
}

/** Characters; a longer cell of a sortable table wraps. */
const LONG_CELL = 24;

function tableView({ title, head, rows, caption = '' }: PageTable) {
  const isSortable = rows.length > 0 && rows.every(({ keys }) => keys);
  const cellsOf = ({ cells, keys }: PageTable['rows'][number]) =>
    cells.map((text, i) => ({ text, key: keys?.[i] ?? '', isLong: text.length > LONG_CELL }));
  // A long path may break after its dots.
  const words = head.map((text) => text.split(/(?<=\.)/));
  return {
    title,
    head,
    words,
    caption,
    isSortable,
    rows: rows.map((row) => ({ isBad: row.isBad, cells: cellsOf(row) })),
  };
}

/** One HTML file that needs no network, and a script only to sort. Handlebars escapes every text in it. */
export function renderPage(page: Page): string {
  const template = (name: string): string => readPackageFile('templates', 'reports', `${name}.hbs`);
  const handlebars = Handlebars.create();
  handlebars.registerPartial('plot', template('plot'));
  handlebars.registerPartial('table', template('table'));
  const tables = page.tables.map(tableView);
  return handlebars.compile(template('report'), { strict: true })({
    ...page,
    plots: page.plots.map(plotView),
    tables,
    sorter: tables.some(({ isSortable }) => isSortable) ? readPackageFile('templates', 'reports', 'sort.js') : '',
    version: packageVersion(),
  });
}
