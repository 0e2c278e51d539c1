/** Made by page_text.cpp. `fields` has the shift and the width of each channel of a packed type. */
declare const PIXEL_TYPES: Record<string, { array: string; fields?: number[][] }>;
/** What every current browser has, so that a case which is skipped for one of them fails. */
declare const USUAL_FEATURES: string[];

// From testharness.js.
declare function promise_test(test: () => Promise<void>, name: string): void;
declare function assert_unreached(message: string): void;
declare function assert_implements_optional(condition: boolean, message: string): void;
