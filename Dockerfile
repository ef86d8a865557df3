# Untested: this file has not been built with a Docker engine.
#
#   docker build -t addiff .
#   docker run --rm -v "$PWD:/models" addiff old.xmi new.xmi
#
# NuSMV's Linux binary is for x86-64. On another processor, add --platform linux/amd64 to both commands.

FROM debian:12-slim AS base
COPY scripts/install-packages /usr/local/sbin/

FROM base AS nusmv
RUN install-packages download
COPY third_party_scripts/install_nusmv.sh /usr/local/sbin/
RUN install_nusmv.sh --prefix /staging

FROM base AS build
RUN install-packages build
WORKDIR /src
COPY . .
RUN cmake -S . -B build -G Ninja -DADDIFF_TESTS=OFF \
 && cmake --build build --parallel "$(nproc)" \
 && cmake --install build --component program --prefix /staging --strip

FROM base
RUN install-packages runtime \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --create-home --uid 1000 addiff
COPY --from=nusmv /staging/bin/NuSMV /usr/local/bin/
COPY --from=build /staging/bin/addiff /usr/local/bin/
USER 1000:1000
# Fails the build if either program lacks a shared library.
RUN addiff --version | grep '^NuSMV [0-9]'
WORKDIR /models
ENTRYPOINT ["addiff"]
CMD ["--help"]
