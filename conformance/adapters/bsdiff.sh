#!/bin/sh
# A one-shot adapter for bsdiff and bspatch 4.3, which know only BSDIFF40. It finds them on the PATH.
set -u

lacks() {
  echo "bsdiff 4.3 $1" >&2
  exit 69
}

# Both exit with 1 for any input that they turn down. Every other ending is passed on as it is.
run() {
  "$@"
  code=$?
  [ "$code" -ne 1 ] || code=65
  exit "$code"
}

case $1 in
  diff)
    old=$2 new=$3 patch=$4
    shift 4
    case $* in
      '--format bsdiff40' | '--format bsdiff40 --codec bzip2') run bsdiff "$old" "$new" "$patch" ;;
      *) lacks "writes only BSDIFF40" ;;
    esac
    ;;
  patch)
    [ $# -eq 4 ] || lacks "has no option $5"
    [ "$(head -c 8 "$3" | tr '\0' ' ')" = BSDIFF40 ] || lacks "reads only BSDIFF40"
    run bspatch "$2" "$4" "$3"
    ;;
  *) lacks "has no operation $1" ;;
esac
