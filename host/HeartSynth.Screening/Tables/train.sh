#!/bin/bash
# Trains a shipped table again: train.sh murmur|abnormal, with HEARTSYNTH_DATA naming the folder of circor.csv and cinc2016.csv.
set -euo pipefail
data=$(cd "${HEARTSYNTH_DATA:?must name the folder of circor.csv and cinc2016.csv}" && pwd)
cd "$(dirname "$0")"
heartsynth() { dotnet ../../HeartSynth.Cli/bin/Release/net10.0/heartsynth.dll "$@"; }
dotnet build -c Release -v quiet --nologo ../../HeartSynth.Cli >&2

case "${1:-}" in
  murmur)
    # CirCor has no recording as quiet as a good vest may be, and few diastolic murmurs. The synthetic patients supply both.
    made=$(mktemp -d)
    trap 'rm -rf "$made"' EXIT
    synthetic=()
    add() {
      local folder="$made/${#synthetic[@]}"
      heartsynth synth --seconds 15 --sample-rate 1000 --seed $((100 + ${#synthetic[@]})) --out "$folder" "$@" >/dev/null
      synthetic+=(--synthetic "$folder/manifest.csv")
    }
    add --kind normal --vest --count 25 --noise -8
    add --kind normal --vest --count 50 --noise -16
    add --kind abnormal --count 120 --noise -12
    for kind in protodiastolic mesodiastolic telediastolic ms; do
      add --kind "$kind" --count 150
    done
    add --kind telesystolic --count 50
    heartsynth table train "$data/circor.csv" --segmenter-data "$data/cinc2016.csv" --augment 2 "${synthetic[@]}" \
      --note "Answers: is a murmur audible?" --folds 5 --out murmur.hst
    heartsynth table embed murmur.hst --out ../../../shared/HeartSynth.Core/Tables/BuiltInTable.cs
    ;;
  abnormal)
    heartsynth table train "$data/cinc2016.csv" --segmenter-data "$data/circor.csv" \
      --note "Answers: has the patient a diagnosed heart disease? Not every such disease can be heard." --folds 5 --out abnormal.hst
    ;;
  *)
    echo "usage: train.sh murmur|abnormal" >&2
    exit 2
    ;;
esac
