// Made at build time by scripts/virtual-modules.js.

declare module 'virtual:bundled-plugins' {
  /** The default export of each folder in protocols/ and plugins/. */
  const manifests: readonly unknown[];
  export default manifests;
}

declare module 'virtual:manual' {
  /** The Markdown of each page in docs/, by its name without `.md`. */
  const pages: Readonly<Record<string, string>>;
  export default pages;
}

declare module 'virtual:version' {
  const version: string;
  export default version;
}
