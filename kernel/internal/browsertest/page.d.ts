// What the page scripts keep on window.
interface Window {
  tropicalCharts?: { upgrade(): void };
}
