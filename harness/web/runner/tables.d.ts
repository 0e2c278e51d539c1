// scripts.cpp defines this in front of the runner, from the tables that the C++ code uses.
declare const TABLES: {
  /** The format and type that fill each sized format, and those that read it at full precision. */
  sizedFormats: Record<string, { format: string; type: string; readFormat: string; readType: string }>;
  /** WebGL 2 takes an unsized internal format if both the format and the type allow it. */
  formats: Record<string, { unsized: boolean }>;
  types: Record<
    string,
    {
      array: `${"Int" | "Uint"}${8 | 16 | 32}Array` | "Float32Array";
      packed: boolean;
      unsized: boolean;
    }
  >;
  /** By WebGL version, kind of attachment and format. A format that need not be renderable is left out. */
  requiredSamples: Record<number, Record<string, Record<string, number>>>;
  constants: Record<string, number>;
  /** The byte that memory is filled with before a read. */
  unreadMarker: number;
  defaultAttributes: Record<string, boolean | number>;
};
