export { aclrBars } from './bars';
export { distinctResults } from './distinct';
export { foldResults, type ResultRow } from './fold';
export { LAB_FIELDS, type LabFields, readLabFields } from './lab';
export { limitTable } from './limit-table';
export { ccdfPlot, lookPlot, timePlot } from './look-plots';
export { describeLook, describeSuggestion, lookRemarks, lookTable } from './look-tables';
export { type Content, htmlTable, type Markup, markup } from './markup';
export { measuredKinds } from './next-steps';
export { type Drawing, drawPlot, type Plot, type Series, seriesOf } from './plot';
export { checkPlot, checkTimePlots, limitsPlot, overlayPlot, tellingView, type View } from './plots';
export { htmlList, noteHtml, type ReportDetails, reportHtml, spursHtml, verdictHtml } from './report';
export { RESULT_HEADINGS, resultCells, signed } from './result-cells';
export { settingName, typedOptions } from './setting-name';
export {
  describeNoLimit,
  describePoint,
  type Summary,
  summarize,
  worstResult,
} from './summary';
export { describeOutOfReach } from './sweep-plan';
export { textPlot } from './text-plot';
