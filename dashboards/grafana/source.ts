// What the dashboards and the files that provision them agree on.
import { packagePath } from "../../files/package-root.js";

/** The release that infra/compose.yaml runs. */
export const GRAFANA_VERSION = "13.2.4";

export const DATASOURCE = { type: "grafana-postgresql-datasource", uid: "pullin" };
export const FOLDER = "Pullin";

export const DASHBOARD_NAMES = ["campaigns", "map", "optimisation"] as const;
export type DashboardName = (typeof DASHBOARD_NAMES)[number];

export const dashboardUid = (name: DashboardName): string => `pullin-${name}`;

/** The JSON is committed, so that Pullin needs no SDK to hand it out. */
export const jsonPath = (name: DashboardName | "alert"): string =>
  packagePath("dashboards", "grafana", "json", `${name}.json`);
