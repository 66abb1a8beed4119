import { defineConfig } from "moisson";
import { verlandPack } from "./pack.ts";

export default defineConfig({ packs: [verlandPack] });
