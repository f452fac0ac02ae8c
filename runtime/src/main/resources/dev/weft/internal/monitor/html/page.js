"use strict";
// Draws each figure from its <data> elements, against the wall time that their parent holds.
(() => {
  const COLOURS = ["#2f7ed8", "#ee8a2b", "#2f9e6e", "#8a5fd0", "#d465b4", "#4fb6c6", "#96694a", "#4d5a6b", "#d9483b"];
  const HEIGHT = 170;
  const board = document.querySelector(".charts");
  const seconds = JSON.parse(board.dataset.seconds);
  const span = seconds[seconds.length - 1];
  const [, timeUnit, perUnit] = [[172800, " d", 86400], [7200, " h", 3600], [300, " min", 60], [1, " s", 1], [0, " ms", 0.001]]
    .find(([from]) => span >= from);
  const times = seconds.map(value => value / perUnit);
  const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });
  const format = (value, unit) => {
    if (value == null) return "–";
    const extreme = value >= 1e15 || (value > 0 && value < 1e-4);
    return (extreme ? value.toExponential(1) : compact.format(value)) + unit;
  };
  const axis = unit => ({
    stroke: "#5a6675",
    font: "11px system-ui, sans-serif",
    grid: { stroke: "#edf0f4", width: 1 },
    ticks: { show: false },
    values: (plot, ticks) => ticks.map(tick => format(tick, unit)),
  });
  const plots = [];

  function zoomAll(source, scale) {
    const { min, max } = source.scales[scale];
    for (const plot of scale === "x" ? plots : []) {
      if (plot.scales.x.min !== min || plot.scales.x.max !== max) plot.setScale("x", { min, max });
    }
  }

  for (const figure of board.querySelectorAll("figure[data-unit]")) {
    const unit = figure.dataset.unit;
    const lines = [...figure.querySelectorAll("data")];
    const size = () => ({ width: figure.clientWidth - 24, height: HEIGHT });
    const plot = new uPlot({
      ...size(),
      cursor: { y: false, sync: { key: "wall time" } },
      scales: {
        x: { time: false },
        y: { range: (self, min, max) => [0, unit === "%" ? 104 : max > 0 ? max * 1.08 : 1] },
      },
      axes: [{ ...axis(timeUnit), size: 26 }, { ...axis(unit), size: 64 }],
      series: [
        { label: "at", value: (self, value) => format(value, timeUnit) },
        ...lines.map((line, index) => ({
          label: line.title,
          stroke: COLOURS[index],
          fill: index === 0 ? COLOURS[index] + "14" : undefined,
          width: 1.5,
          points: { show: (self, series) => self.data[series].filter(value => value != null).length < 12 },
          value: (self, value) => format(value, unit),
        })),
      ],
      legend: { markers: { width: 0, fill: (self, series) => COLOURS[series - 1] } },
      hooks: { setScale: [zoomAll] },
    }, [times, ...lines.map(line => JSON.parse(line.value))], figure);
    plots.push(plot);
    addEventListener("resize", () => plot.setSize(size()));
  }
})();
