// TypeScript refuses `import "motdkit/style.css"` unless it finds a declaration.
export {};
