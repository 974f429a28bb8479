// What the page scripts keep on window.
interface Window {
  tropicalCharts?: { upgrade(): void };
  tropicalSocket?: string;
  tropicalWidgets?: Map<string, number>;
  gonb_comm?: {
    send(address: string, value: string): void;
    _wait_open_ack(): Promise<unknown>;
    _onopen_ack: ((value: unknown) => void) | null;
  };
}
