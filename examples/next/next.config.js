/** @type {import("next").NextConfig} */
export default {
  // Else Next takes the checkout around this folder, which has a lock file too, for the project.
  turbopack: { root: import.meta.dirname },
};
