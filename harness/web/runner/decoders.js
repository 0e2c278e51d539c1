// The file types that a browser decodes.

/* exported DECODERS, probeDecoders */

/** @type {Record<string, string>} By media type, the feature that a case with such a file needs. */
const DECODERS = {
  "image/jpeg": "jpeg",
  "image/gif": "gif",
  "image/webp": "webp",
  "image/avif": "avif",
  "video/webm": "video",
  "video/mp4": "mp4",
};

/** Grey pictures of 2 by 2, in base64. They are opaque, so that a fault in alpha cannot look like a lack. */
const PROBE_PICTURES = {
  "image/jpeg":
    "/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDAAgGBgcGBQgHBwcJCQgKDBQNDAsLDBkSEw8UHRofHh0aHBwgJC4nICIsIxwcKDcp" +
    "LDAxNDQ0Hyc5PTgyPC4zNDL/wAALCAACAAIBAREA/8QAFAABAAAAAAAAAAAAAAAAAAAAAP/EABQQAQAAAAAAAAAAAAAAAAAA" +
    "AAD/2gAIAQEAAD8AP//Z",
  "image/gif": "R0lGODdhAgACAIAAAICAgAAAACwAAAAAAgACAAACAoRRADs=",
  "image/webp": "UklGRiQAAABXRUJQVlA4IBgAAABQAQCdASoCAAIAAgA0JaQABHQAAORAAAA=",
  "image/avif":
    "AAAAIGZ0eXBhdmlmAAAAAGF2aWZtaWYxbWlhZk1BMUIAAADybWV0YQAAAAAAAAAoaGRscgAAAAAAAAAAcGljdAAAAAAAAAAA" +
    "AAAAAGxpYmF2aWYAAAAADnBpdG0AAAAAAAEAAAAeaWxvYwAAAABEAAABAAEAAAABAAABGgAAABcAAAAoaWluZgAAAAAAAQAA" +
    "ABppbmZlAgAAAAABAABhdjAxQ29sb3IAAAAAamlwcnAAAABLaXBjbwAAABRpc3BlAAAAAAAAAAIAAAACAAAAEHBpeGkAAAAA" +
    "AwgICAAAAAxhdjFDgQAMAAAAABNjb2xybmNseAABAA0ABoAAAAAXaXBtYQAAAAAAAAABAAEEAQKDBAAAAB9tZGF0EgAKCBgA" +
    "NggIaDQgMgkWQAYYYYQABUg=",
};

/**
 * Video is left to the cases, because a browser may take seconds to start its first player.
 * @param {Environment} environment
 * @returns {Promise<string[]>} The features of the image types that load.
 */
async function probeDecoders({ createContext, helpers, scope }) {
  if (createContext) return [];
  const probes = Object.entries(PROBE_PICTURES).map(([type, base64]) =>
    helpers.loadImage(new scope.Image(), `data:${type};base64,${base64}`).then(
      () => [DECODERS[type]],
      () => [],
    ),
  );
  return (await Promise.all(probes)).flat();
}
