// JupyterLab 4 and Notebook 7 are in neither Debian nor npm, but a build of JupyterLite holds both front ends.
// With Lite's in-browser kernels and files turned off, they talk to a real Jupyter server.
import { existsSync, readFileSync } from "node:fs";
import { toolPath } from "../../scripts/tools.mjs";

const site = (path) => toolPath("@galaxyproject/jupyterlite/static/dist/_output", path);
const SERVICES = ["default-drive", "kernel-manager", "kernel-spec-manager", "session-manager"];
const ON_THE_SERVER = /^\/(api\/(kernels|sessions|kernelspecs|contents)|kernelspecs)\b/;

function settings(server) {
  const file = JSON.parse(readFileSync(site("jupyter-lite.json"), "utf8"));
  Object.assign(file["jupyter-config-data"], {
    federated_extensions: [],
    disabledExtensions: [
      "@jupyterlite/application-extension:service-worker-manager",
      ...SERVICES.map((name) => `@jupyterlite/services-extension:${name}`),
    ],
    wsUrl: `ws://${server.host}/`,
    token: server.searchParams.get("token"),
    exposeAppInBrowser: true,
  });
  return file;
}

/** Lite's bundles list JupyterLab's own services as disabled. */
function withServices(script) {
  return script.replace(new RegExp(`(?<!id:)"@jupyterlab/services-extension:(${SERVICES.join("|")})"`, "g"), '"none"');
}

/** Makes a page find the front ends at the address of a Jupyter server, in place of that server's own. */
export async function serveFrontEnds(page, server) {
  // Chromium counts a page that came from no server as remote, and would ask before it reaches this one.
  await page.context().grantPermissions(["local-network-access"]);
  // As in a real visit, the token is traded for a cookie.
  await page.request.get(server.href);
  await page.route(
    ({ pathname }) => !ON_THE_SERVER.test(pathname),
    (route) => {
      const { pathname } = new URL(route.request().url());
      const path = site(pathname.replace(/\/$/, "/index.html"));
      if (pathname === "/jupyter-lite.json") return route.fulfill({ json: settings(server) });
      if (!existsSync(path)) return route.fulfill({ status: 404 });
      if (!path.endsWith(".js")) return route.fulfill({ path });
      return route.fulfill({ contentType: "text/javascript", body: withServices(readFileSync(path, "utf8")) });
    },
  );
}
