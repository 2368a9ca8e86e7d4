import type { Content } from '@imt/report';
import type { Chart } from './chart';
import type { Settings } from './settings';

/** One of the page's views. Either function may throw an `InputError`, which is then shown in place. */
export interface PageView {
  controls(settings: Settings): Content;
  /** `width` is that of the column, in pixels. */
  content(settings: Settings, width: number): { top?: Content; chart?: Chart; bottom?: Content };
  /** What its buttons do, by their `data-action`. */
  actions: Record<string, (settings: Settings, value: string) => void>;
}
