using HeartSynth.Core.Envelopes;
using HeartSynth.Core.Numerics;

namespace HeartSynth.Core.Features
{
    /// <summary>
    /// Sums up one site's beats. A murmur is in every beat and noise in some, so the profile is the mean of the quietest beats,
    /// but only of those in which the heart is heard: a lifted microphone is quieter still.
    /// </summary>
    internal static class FeatureExtractor
    {
        private const int Bands = BandEnvelopes.Bands;
        private static int KeptPercent => Knob.V[20];

        /// <summary>The louder sound must stand this far above diastole, in the mean of the three lower bands: 4.5 dB.</summary>
        private static int HeardLevel => 12 + Knob.V[21];

        private const int ToQ6 = Feature.Octave / FixedMath.Octave;

        /// <summary>Needs at least one beat.</summary>
        public static int[] Of(BandEnvelopes bands, Beats beats)
        {
            int[][] rows = BeatLevels.Of(bands.Levels, beats);
            var features = new int[Feature.Count];
            int[] noises = new int[rows.Length], contrasts = new int[rows.Length];
            for (int band = 0; band < Bands; band++)
            {
                MeasureBand(rows, band, features, noises, contrasts);
            }

            int heard = 0;
            foreach (int contrast in contrasts)
            {
                heard += contrast >= 9 * HeardLevel ? 1 : 0;
            }

            for (int beat = 0; heard > 0 && beat < rows.Length; beat++)
            {
                noises[beat] = contrasts[beat] >= 9 * HeardLevel ? noises[beat] : int.MaxValue;
            }

            int wanted = FixedMath.Max(1, (((heard > 0 ? heard : rows.Length) * KeptPercent) + 99) / 100);
            AverageQuietest(rows, noises, Order.Sorted(noises, 0, rows.Length)[wanted - 1], features);
            features[Feature.CycleMs] = beats.Rhythm.MeanMs;
            features[Feature.SystolicMs] = beats.SystolicMs;
            features[Feature.Unevenness] = beats.Rhythm.SpreadMs * 1000 / FixedMath.Max(1, beats.Rhythm.MedianMs);
            features[Feature.Heard] = heard * 1000 / rows.Length;
            return features;
        }

        /// <summary>Writes the band's spreads, and adds to each beat's noise and contrast. All are sums of three parts until the end.</summary>
        private static void MeasureBand(int[][] rows, int band, int[] features, int[] noises, int[] contrasts)
        {
            int[] sounds = new int[rows.Length], systoles = new int[rows.Length], diastoles = new int[rows.Length];
            for (int beat = 0, at = band * Beats.Parts; beat < rows.Length; beat++)
            {
                int[] row = rows[beat];
                int s1 = row[at], s2 = row[at + Beats.S2];
                int systole = row[at + Beats.Systole] + row[at + (Beats.Systole + 1)] + row[at + (Beats.Systole + 2)];
                int diastole = row[at + Beats.Diastole] + row[at + (Beats.Diastole + 1)] + row[at + (Beats.Diastole + 2)];
                sounds[beat] = (3 * (s1 + s2)) >> 1;
                systoles[beat] = systole - diastole;
                diastoles[beat] = diastole;
                noises[beat] += (systole * (4 + Knob.V[22]) / 4) + diastole - (sounds[beat] * Knob.V[23] / 4);
                if (band < 3)
                {
                    contrasts[beat] += (3 * (s1 > s2 ? s1 : s2)) - diastole;
                }
            }

            features[Feature.SoundSpread + band] = Spread(sounds);
            features[Feature.SystoleSpread + band] = Spread(systoles);
            features[Feature.DiastoleSpread + band] = Spread(diastoles);
        }

        private static int Spread(int[] sums)
        {
            int total = 0, distances = 0;
            foreach (int sum in sums)
            {
                total += sum;
            }

            int mean = total / sums.Length;
            foreach (int sum in sums)
            {
                distances += sum > mean ? sum - mean : mean - sum;
            }

            return distances * ToQ6 / (3 * sums.Length);
        }

        private static void AverageQuietest(int[][] rows, int[] noises, int loudestKept, int[] features)
        {
            var sums = new int[BeatLevels.PerBeat];
            int kept = 0;
            for (int beat = 0; beat < rows.Length; beat++)
            {
                if (noises[beat] <= loudestKept)
                {
                    int[] row = rows[beat];
                    for (int i = 0; i < BeatLevels.PerBeat; i++)
                    {
                        sums[i] += row[i];
                    }

                    kept++;
                }
            }

            int overall = 0;
            for (int band = 0, at = 0; band < Bands; band++, at += Beats.Parts)
            {
                int diastole = (sums[at + Beats.Diastole] + sums[at + Beats.Diastole + 1] + sums[at + Beats.Diastole + 2]) * ToQ6 / (3 * kept);
                for (int part = at; part < at + Beats.Parts; part++)
                {
                    features[Feature.Profile + part] = (sums[part] * ToQ6 / kept) - diastole;
                }

                overall += features[Feature.Colour + band] = diastole;
            }

            for (int band = 0; band < Bands; band++)
            {
                features[Feature.Colour + band] -= overall / Bands;
            }
        }
    }
}
