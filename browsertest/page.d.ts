// What the page scripts keep on window.
interface Window {
  tropicalCharts?: { upgrade(): void };
  tropicalSocket?: string;
  tropicalWidgets?: Map<string, number>;
  gonb_comm?: { send(address: string, value: string): void };
}
