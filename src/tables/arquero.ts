import { platform } from "#platform";

export const { arquero } = platform;
