# From the repository's root: docker build --file docker/Dockerfile --tag vpp-atlas .

FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build
# The optional packages are PostgreSQL's binaries and Prisma's tools. The image needs neither.
RUN npm prune --omit=dev --omit=optional --ignore-scripts --no-audit --no-fund

FROM node:22-bookworm-slim AS server
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/graphql graphql
COPY --from=build /app/prisma prisma
COPY --from=build /app/seeds seeds
ENV NODE_ENV=production VPP_ATLAS_HOST=0.0.0.0 PORT=4000 VPP_ATLAS_DATA_DIR=/home/node/data
USER node
EXPOSE 4000
HEALTHCHECK --interval=10s --start-period=30s CMD node -e "fetch('http://127.0.0.1:$PORT/readyz').then((r) => process.exit(r.ok ? 0 : 1))"
ENTRYPOINT ["node", "dist/cli/main.js"]
CMD ["serve"]
