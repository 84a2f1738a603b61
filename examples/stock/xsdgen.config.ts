import { defineConfig } from "xsdgen";

export default defineConfig({
  inputs: ["schemas"],
  outDir: "src/generated",
});
