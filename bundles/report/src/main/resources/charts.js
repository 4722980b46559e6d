// Draws the figures of a page, and saves them as SVG, PNG or CSV.
/* exported statmuxCharts */
/* global echarts, statmuxChartOptions */
const statmuxCharts = (() => {
  'use strict';

  const SAVED_WIDTH = 760;
  const { layout, title, darkScreen } = statmuxChartOptions;

  function save(name, blob) {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(blob);
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  const fileName = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '').slice(0, 80) || 'statmux';

  // Draws the chart off screen at a fixed size, with the curves that its reader has left switched on.
  async function picture(chart, shown, renderer, take) {
    const { options, height } = layout({ ...chart, curves: chart.curves.filter(shown) }, SAVED_WIDTH, true);
    const box = document.createElement('div');
    const plot = echarts.init(box, null, { renderer, width: SAVED_WIDTH, height, devicePixelRatio: 2 });
    try {
      plot.setOption(options);
      return await take(box.querySelector(renderer));
    } finally {
      plot.dispose();
    }
  }

  // A spreadsheet would take text that starts like a formula for one.
  function field(value) {
    if (typeof value !== 'string') return value == null ? '' : String(Number(value.toPrecision(15)));
    const text = /^\s*[=+\-@]/.test(value) ? `'${value}` : value;
    return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  function csv(chart) {
    const rows = chart.curves.flatMap((curve) =>
      curve.dots.map(([x, y, low, high]) => [curve.name, chart.x.names[x] ?? x, y, low, high]));
    const lines = [['series', title(chart.x), title(chart.y), 'low', 'high'], ...rows];
    return new Blob([lines.map((line) => `${line.map(field).join(',')}\n`).join('')], { type: 'text/csv' });
  }

  const FORMATS = {
    // The browser's serializer escapes text; the library's own does not.
    svg: (chart, shown) => picture(chart, shown, 'svg', (svg) => {
      svg.removeAttribute('style');
      svg.setAttribute('viewBox', `0 0 ${SAVED_WIDTH} ${svg.getAttribute('height')}`);
      return new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' });
    }),
    png: (chart, shown) => picture(chart, shown, 'canvas', (canvas) => new Promise((done) => canvas.toBlob(done))),
    csv,
  };

  // Curves that were switched off stay so when the workbench draws the next answer.
  const switches = new Map();

  function show(figure) {
    const chart = JSON.parse(figure.dataset.chart);
    const box = figure.querySelector('.plot');
    box.setAttribute('role', 'img');
    box.setAttribute('aria-label', chart.title);
    const plot = echarts.init(box, null, { renderer: 'svg', width: 300, height: 200 });
    plot.on('legendselectchanged', (event) => switches.set(chart.title, event.selected));
    let width = 0;
    const paint = () => {
      const { options, height } = layout(chart, width, false);
      options.legend.selected = { ...switches.get(chart.title) };
      plot.resize({ width, height });
      plot.setOption(options, true);
    };
    const fit = () => {
      if (box.clientWidth === width || box.clientWidth === 0) return;
      width = box.clientWidth;
      paint();
    };
    fit();
    darkScreen.addEventListener('change', paint);
    const observer = new ResizeObserver(() => requestAnimationFrame(() => plot.isDisposed() || fit()));
    observer.observe(box);

    if (chart.y.log && chart.curves.some((curve) => curve.dots.some((dot) => dot[1] === 0 && !dot[3]))) {
      figure.querySelector('figcaption').append(' Values of 0 have no place on this axis.');
    }
    const shown = (curve) => switches.get(chart.title)?.[curve.name] !== false;
    for (const [format, make] of Object.entries(FORMATS)) {
      const button = figure.querySelector('header').appendChild(document.createElement('button'));
      button.textContent = format.toUpperCase();
      button.title = `Save as ${format.toUpperCase()}`;
      button.onclick = async () => save(`${fileName(chart.title)}.${format}`, await make(chart, shown));
    }
    return () => {
      observer.disconnect();
      darkScreen.removeEventListener('change', paint);
      plot.dispose();
    };
  }

  /** Draws every figure in an element, and returns the function that releases them. */
  function draw(root) {
    const releases = [...root.querySelectorAll('figure[data-chart]')].map(show);
    return () => releases.forEach((release) => release());
  }

  return { draw, save, fileName };
})();
