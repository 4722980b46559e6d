// Turns a chart, as ChartJson writes it, into ECharts options. No label goes through a template, so text stays text.
/* exported statmuxChartOptions */
const statmuxChartOptions = (() => {
  'use strict';

  // After Okabe and Ito: told apart with any kind of colour vision.
  const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#5b4b9e', '#8c6d31', '#222222'];
  const LIGHT = { colours: COLOURS, paper: '#fff', ink: '#1b2430', muted: '#596575', limit: '#b3261e' };
  const DARK = {
    colours: ['#3d9be0', '#f0792b', '#1fbf92', '#de8fba', '#f0b429', '#9ad7fa', '#a595ee', '#c2a15e', '#e3e8ee'],
    paper: '#151a21',
    ink: '#e3e8ee',
    muted: '#a0acba',
    limit: '#ff8a80',
  };
  // Translucent, so that it suits both and hides no curve.
  const GRID = 'rgba(128, 144, 162, 0.2)';
  const darkScreen = matchMedia('screen and (prefers-color-scheme: dark)');
  const DASHES = ['solid', [7, 4], [2, 3], [9, 3, 2, 3]];
  const MARKS = ['circle', 'rect', 'diamond', 'triangle'];
  const FONT = 'Helvetica, Arial, sans-serif';
  const MOST_MARKS = 25;
  const LEGEND_ROW = 22;

  const ruler = document.createElement('canvas').getContext('2d');
  ruler.font = `12px ${FONT}`;

  function figure(value, digits = 4) {
    const size = Math.abs(value);
    if (size !== 0 && (size < 1e-3 || size >= 1e7)) {
      return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
    }
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
  }

  const title = (scale) => (scale.unit ? `${scale.label} (${scale.unit})` : scale.label);

  // The library's own logarithmic axis rounds very small numbers to 0, so exponents go on a linear one.
  function position(scale, value) {
    if (value === null || !scale.log) return value;
    return value > 0 ? Math.log10(value) : null;
  }

  // Over a few decades, an axis ends at 1, 2 or 5 times a power of ten; over many, at a labelled power.
  function decades(least, most) {
    if (most - least <= 3) {
      const ends = (at) => [1, 2, 5, 10].map((digit) => Math.floor(at) + Math.log10(digit));
      const min = ends(least).findLast((end) => end <= least + 1e-9);
      const max = ends(most).find((end) => end >= most - 1e-9);
      return { min: max > min ? min : min - 1, max, minInterval: 1, maxInterval: 1 };
    }
    const interval = [1, 2, 3, 5, 10, 20, 50].find((step) => (most - least) / step <= 9) ?? 100;
    return { min: Math.floor(least / interval + 1e-9) * interval, max: Math.ceil(most / interval - 1e-9) * interval, interval };
  }

  function power(exponent) {
    const whole = Math.floor(exponent + 1e-6);
    const digit = Math.round(10 ** (exponent - whole));
    return whole < -3 || whole > 4 ? `${digit}e${whole}` : String(Number(`${digit}e${whole}`));
  }

  /** @typedef {{min?: number, max?: number, [option: string]: unknown}} Axis ECharts options; a logarithmic axis has its ends. */

  /** @returns {Axis} */
  function axis(scale, values, isHorizontal, theme) {
    const common = {
      nameLocation: 'middle',
      nameGap: isHorizontal ? 28 : 54,
      nameTextStyle: { color: theme.ink, fontSize: 12 },
      axisLine: { show: true, onZero: false, lineStyle: { color: '#9aa5b1' } },
      axisTick: { show: true },
      splitLine: { lineStyle: { color: GRID } },
    };
    const positions = values.map((value) => position(scale, value)).filter((at) => at !== null);
    const least = positions.reduce((a, b) => Math.min(a, b), positions[0] ?? 0);
    const most = positions.reduce((a, b) => Math.max(a, b), least);
    const numeric = { ...common, type: 'value', name: title(scale) };
    if (scale.log) return { ...numeric, ...decades(least, most), axisLabel: { color: theme.muted, hideOverlap: true, formatter: power } };
    return {
      ...numeric,
      scale: least < 0 || least > most / (isHorizontal ? 4 : 2),
      minInterval: most >= 2 && positions.every(Number.isInteger) ? 1 : 0,
      axisLabel: { color: theme.muted, hideOverlap: true, formatter: (value) => figure(value, 6) },
    };
  }

  // Names read best down the side, so a chart of named things is turned on its side.
  /** @returns {Axis} */
  function namesAxis(scale, width, theme) {
    return {
      type: 'category',
      data: scale.names,
      inverse: true,
      axisTick: { show: false },
      axisLine: { onZero: false, lineStyle: { color: '#9aa5b1' } },
      axisLabel: { color: theme.ink, interval: 0, width, overflow: 'truncate', formatter: (name) => name },
    };
  }

  function seriesOf(chart, curve, floor, place, theme) {
    const isReference = curve.style === 'reference';
    const color = isReference ? '#7b8794' : theme.colours[curve.colour % COLOURS.length];
    const marked = curve.style === 'marks' || (!isReference && curve.dots.length <= MOST_MARKS);
    const data = curve.dots.map((dot) => {
      const [x, y, low, high] = dot;
      const isCeiling = chart.y.log && !chart.intervalsOfX && low === 0 && (y === 0 || y === high);
      const value = place(position(chart.x, x), position(chart.y, isCeiling ? high : y));
      return isCeiling ? { value, dot, symbol: 'emptyTriangle', symbolRotate: chart.x.names.length ? 90 : 180, symbolSize: 9 } : { value, dot };
    });
    const line = {
      type: 'line',
      name: curve.name,
      data,
      color,
      symbol: isReference ? 'none' : MARKS[curve.dash % MARKS.length],
      symbolSize: curve.style === 'marks' && curve.dots.length < 400 ? 7 : 5,
      showSymbol: marked,
      showAllSymbol: true,
      lineStyle: {
        width: curve.style === 'marks' ? 0 : curve.dots.length > 300 ? 1 : 2,
        type: isReference ? DASHES[1] : DASHES[curve.dash % DASHES.length],
      },
      areaStyle: curve.style === 'region' ? { opacity: 0.1, origin: 'start' } : undefined,
      z: curve.style === 'marks' ? 4 : 3,
    };
    const bars = curve.dots
      .filter((dot) => dot.length > 2)
      .flatMap(([x, y, low, high]) => (chart.intervalsOfX
        ? [low, high, null].map((end) => [position(chart.x, end), end === null ? null : position(chart.y, y)])
        : [position(chart.y, low) ?? floor, position(chart.y, high), null].map((end) => place(position(chart.x, x), end))));
    if (!bars.length) return [line];
    const symbolSize = chart.intervalsOfX ? [1.2, 9] : place(11, 1.2);
    return [line, { type: 'line', name: curve.name, data: bars, color, symbol: 'rect', symbolSize, silent: true, lineStyle: { width: 1.2, opacity: 0.8 } }];
  }

  function limitsOf(chart, { min = NaN, max = NaN }, isTurned, theme) {
    const isNearEnd = (limit) => isTurned && position(chart.y, limit.value) > min + 0.7 * (max - min);
    const data = chart.limits
      .filter((limit) => position(chart.y, limit.value) !== null)
      .map((limit) => ({
        [isTurned ? 'xAxis' : 'yAxis']: position(chart.y, limit.value),
        label: { formatter: () => limit.label, position: isTurned ? 'start' : 'insideStartTop', color: theme.limit, ...(isNearEnd(limit) && { align: 'right' }) },
      }));
    // An unseen point on each limit makes the axis reach it.
    const x = position(chart.x, chart.curves[0]?.dots[0]?.[0] ?? null);
    const reach = data.map((limit) => (isTurned ? [limit.xAxis, x] : [x, limit.yAxis]));
    const markLine = { data, silent: true, symbol: 'none', precision: -1, lineStyle: { color: theme.limit, type: [4, 3] } };
    return { type: 'line', data: reach, symbol: 'none', silent: true, lineStyle: { width: 0 }, markLine };
  }

  /**
   * Returns a series for each mark: a target's point, or a vertical line. A label lies on the side with more room.
   * @param {{x: object, y: object, marks: {label: string, x: number, y?: number}[]}} chart
   * @param {number[]} xs every value along the horizontal axis
   * @param {{limit: string, muted: string, paper: string}} theme
   * @returns {object[]}
   */
  function marksOf(chart, xs, theme) {
    const places = xs.map((x) => position(chart.x, x)).filter((at) => at !== null);
    return chart.marks.map((mark) => {
      const x = position(chart.x, mark.x);
      const formatter = () => mark.label;
      if (mark.y === undefined) {
        const data = [{ xAxis: x, label: { formatter, color: theme.muted, position: 'start', distance: -18, align: 'left', padding: [0, 0, 0, 4] } }];
        return { type: 'line', data: [], markLine: { data, silent: true, symbol: 'none', precision: -1, lineStyle: { color: theme.muted, type: 'solid' } } };
      }
      const side = 2 * x > Math.min(...places) + Math.max(...places) ? 'left' : 'right';
      const label = { show: true, formatter, position: side, color: theme.limit, textBorderColor: theme.paper, textBorderWidth: 3 };
      return { type: 'line', data: [[x, position(chart.y, mark.y)]], color: theme.limit, symbol: 'diamond', symbolSize: 12, silent: true, z: 5, label };
    });
  }

  // A logarithmic axis of few decades has few labels, so it also gets lines at 2 and 5 times each power of ten.
  function guidesOf(scale, { min = NaN, max = NaN }, key, theme) {
    if (!scale.log || max - min > 2.5) return [];
    const data = [0, 1, 2, 3]
      .flatMap((decade) => [2, 5].map((digit) => Math.floor(min) + decade + Math.log10(digit)))
      .filter((at) => at > min + 1e-6 && at < max - 1e-6)
      .map((at) => ({ [key]: at, label: { formatter: () => power(at), position: 'start', distance: 8, color: theme.muted } }));
    return [{ type: 'line', data: [], markLine: { data, z: 1, silent: true, symbol: 'none', precision: -1, lineStyle: { color: GRID, type: 'solid' } } }];
  }

  function tooltip(chart, items) {
    const box = document.createElement('div');
    const add = (text, color) => {
      const row = box.appendChild(document.createElement('div'));
      if (color) Object.assign(row.style, { borderLeft: `4px solid ${color}`, paddingLeft: '6px', marginTop: '2px' });
      row.textContent = text;
    };
    items.filter((item) => item.data?.dot?.[1] != null).forEach((item, index) => {
      const [x, y, low, high] = item.data.dot;
      const interval = low == null || high == null ? '' : ` [${figure(low)}, ${figure(high)}]`;
      const [ofX, ofY] = chart.intervalsOfX ? [interval, ''] : ['', interval];
      if (index === 0 && !chart.x.names.length) add(`${chart.x.label} ${figure(x, 6)}${ofX} ${chart.x.unit}`);
      add(`${item.seriesName}: ${figure(y)}${ofY} ${chart.y.unit}`, item.color);
    });
    return box;
  }

  function legendRows(names, width) {
    let rows = names.length ? 1 : 0;
    let used = 0;
    for (const name of names) {
      const needed = ruler.measureText(name).width + 43;
      if (used > 0 && used + needed > width) [rows, used] = [rows + 1, 0];
      used += needed;
    }
    return rows;
  }

  /** Returns the options and the height for a width. A chart that stands alone in a file is light, and has its title. */
  function layout(chart, width, standsAlone) {
    const theme = darkScreen.matches && !standsAlone ? DARK : LIGHT;
    const isTurned = chart.x.names.length > 0;
    const place = (x, y) => (isTurned ? [y, x] : [x, y]);
    const dots = chart.curves.flatMap((curve) => curve.dots);
    const ends = dots.flatMap((dot) => dot.slice(2));
    const xs = [...dots.map((dot) => dot[0]), ...(chart.intervalsOfX ? ends : []), ...chart.marks.map((mark) => mark.x)];
    const heights = [...dots.map((dot) => dot[1]), ...(chart.intervalsOfX ? [] : ends), ...chart.limits.map((limit) => limit.value)];
    const y = axis(chart.y, heights, isTurned, theme);
    const widest = Math.min(width / 2, Math.max(0, ...chart.x.names.map((name) => ruler.measureText(name).width + 4)));
    const x = isTurned ? namesAxis(chart.x, widest, theme) : axis(chart.x, xs, true, theme);
    const names = isTurned ? [] : chart.curves.map((curve) => curve.name);
    const top = (standsAlone ? 30 : 0) + (isTurned ? 24 : 16);
    const bottom = 48 + LEGEND_ROW * legendRows(names, width);
    const inner = isTurned ? 28 * Math.max(3, chart.x.names.length) : Math.max(220, Math.min(300, width * 0.48));
    const [xAxis, yAxis] = place(x, y);
    const options = {
      animation: false,
      backgroundColor: theme.paper,
      textStyle: { fontFamily: FONT },
      title: standsAlone ? { text: chart.title, left: 'center', top: 6, textStyle: { color: theme.ink, fontSize: 15 } } : undefined,
      grid: { left: isTurned ? widest + 16 : 72, right: 22, top, bottom },
      legend: { data: names, bottom: 0, itemWidth: 28, itemHeight: 9, textStyle: { color: theme.ink } },
      tooltip: {
        trigger: 'axis',
        confine: true,
        backgroundColor: theme.paper,
        borderColor: GRID,
        textStyle: { color: theme.ink, fontSize: 12 },
        formatter: (items) => tooltip(chart, items),
      },
      xAxis,
      yAxis,
      series: [
        ...guidesOf(chart.x, x, 'xAxis', theme),
        ...guidesOf(chart.y, y, isTurned ? 'xAxis' : 'yAxis', theme),
        ...chart.curves.flatMap((curve) => seriesOf(chart, curve, y.min ?? 0, place, theme)),
        limitsOf(chart, y, isTurned, theme),
        ...marksOf(chart, xs, theme),
      ],
    };
    return { options, height: Math.round(top + inner + bottom) };
  }

  return { layout, title, darkScreen };
})();
