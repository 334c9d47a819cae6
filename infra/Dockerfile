# A worker, and any other pullin command. Build it from the repository's root:
#   docker build -f infra/Dockerfile -t pullin .
# Temporal's native module needs glibc, so the base is Debian and not Alpine.
FROM node:20-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run -s build && npm prune --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
# Temporal's native client reads the system's certificates for TLS.
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates && rm -rf /var/lib/apt/lists/*
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/prisma/migrations prisma/migrations
COPY --from=build /app/dashboards/grafana/json dashboards/grafana/json
COPY --from=build /app/examples examples
COPY --from=build /app/schemas schemas
ENV NODE_ENV=production
# The image's `node` user, by number so that Kubernetes can see that it is not root.
USER 1000:1000
# Without a shell in between, SIGTERM reaches the worker and it drains.
ENTRYPOINT ["node", "/app/dist/cli/main.js"]
CMD ["worker"]
