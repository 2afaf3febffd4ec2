# From the repository's root: docker build -f test-suite/bowtie/Dockerfile -t localhost/js-jsonverdict .
FROM node:24-slim
WORKDIR /jsonverdict
COPY . .
RUN npm ci && npm prune --omit=dev --ignore-scripts
CMD ["node", "test-suite/bowtie/harness.ts"]
