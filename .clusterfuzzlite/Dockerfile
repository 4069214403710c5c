FROM gcr.io/oss-fuzz-base/base-builder
COPY . $SRC/cffguard
WORKDIR $SRC/cffguard
RUN apt-get update && apt-get install -y --no-install-recommends zip \
    $(sed 's/#.*//' scripts/build-packages.txt tests/fuzz/packages.txt)
COPY .clusterfuzzlite/build.sh $SRC/
