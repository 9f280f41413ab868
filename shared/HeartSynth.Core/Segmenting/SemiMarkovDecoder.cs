using HeartSynth.Core.Numerics;

namespace HeartSynth.Core.Segmenting
{
    /// <summary>
    /// The likeliest run of S1, systole, S2 and diastole through a stretch, given their durations: Viterbi's method for a
    /// semi-Markov model. The first and last states may overhang the stretch. Scores are 32-bit sums in the evidence's units.
    /// </summary>
    /// <remarks>
    /// Because log-durations are concave, a state's best start never moves back as its end moves on. Each search therefore begins
    /// where the last one ended, which gives the same path as trying every duration, for about half the work.
    /// </remarks>
    internal sealed class SemiMarkovDecoder
    {
        public const int States = 4;

        private const int Impossible = int.MinValue / 2;

        private readonly int _from;
        private readonly int _to;

        /// <summary>Index i of the arrays here is frame i + _origin, which lies before the stretch for a state that overhangs.</summary>
        private readonly int _origin;

        /// <summary>By state and the index at which it ends, the index of its best start.</summary>
        private readonly int[][] _starts = new int[States][];

        private readonly int _lastState;
        private readonly int _lastStart;

        /// <summary>The log-likelihood of the best path.</summary>
        public readonly int Score = Impossible;

        /// <param name="sums">See <see cref="Evidence.Sums"/>.</param>
        /// <param name="durations">By state.</param>
        /// <param name="from">The first frame.</param>
        /// <param name="to">The frame after the last.</param>
        /// <param name="startsWithS1">Whether an S1 is known to begin at the first frame.</param>
        public SemiMarkovDecoder(int[][] sums, Duration[] durations, int from, int to, bool startsWithS1)
        {
            int overhang = 0;
            foreach (Duration duration in durations)
            {
                overhang = FixedMath.Max(overhang, duration.Longest);
            }

            _from = from;
            _to = to;
            _origin = from - overhang;

            // By state and index: the best score of entering there, less the state's running sum there.
            var entries = new int[States][];
            for (int state = 0; state < States; state++)
            {
                _starts[state] = new int[to - _origin];
                entries[state] = new int[to - _origin];
                for (int i = 0; i <= overhang; i++)
                {
                    entries[state][i] = !startsWithS1 || (state == Segmentation.S1 && i == overhang) ? -sums[state][from] : Impossible;
                }
            }

            Forward(sums, durations, entries);
            for (int state = 0; state < States; state++)
            {
                Duration duration = durations[state];
                for (int frames = 1; frames <= duration.Longest; frames++)
                {
                    int start = to - _origin - frames;
                    int score = entries[state][start] + sums[state][to] + duration.Scores[FixedMath.Max(frames, duration.Usual)];
                    if (score > Score)
                    {
                        Score = score;
                        _lastState = state;
                        _lastStart = start;
                    }
                }
            }
        }

        /// <summary>The best path, with its boundaries in frames.</summary>
        public Segmentation Trace()
        {
            var reversed = new int[_to - _from + 1];
            reversed[0] = _to;
            int count = 1, state = _lastState;
            for (int start = _lastStart; start + _origin > _from; start = _starts[state][start])
            {
                reversed[count++] = start + _origin;
                state = (state + States - 1) % States;
            }

            var boundaries = new int[count + 1];
            boundaries[0] = _from;
            for (int i = 0; i < count; i++)
            {
                boundaries[count - i] = reversed[i];
            }

            return new Segmentation(state, boundaries);
        }

        /// <summary>
        /// Each state in turn runs on as far as its entries are known, plus its shortest duration. That is several frames at a time,
        /// so its arrays are fetched into locals far less often than they would be frame by frame.
        /// </summary>
        private void Forward(int[][] sums, Duration[] durations, int[][] entries)
        {
            int origin = _origin, last = _to - origin - 1;
            int[] known = { _from - origin, _from - origin, _from - origin, _from - origin };
            for (int state = 0, finished = 0; finished < States; state = (state + 1) % States)
            {
                int next = (state + 1) % States;
                int shortest = durations[state].Shortest, longest = durations[state].Longest;
                int[] scores = durations[state].Scores, entry = entries[state], exit = entries[next], starts = _starts[state];
                int[] ownSums = sums[state], nextSums = sums[next];
                int reach = FixedMath.Min(known[state] + shortest, last);
                for (int end = known[next] + 1, bestStart = starts[end - 1]; end <= reach; end++)
                {
                    if (bestStart < end - longest)
                    {
                        bestStart = end - longest;
                    }

                    int best = entry[bestStart] + scores[end - bestStart];
                    for (int frames = end - bestStart - 1; frames >= shortest; frames--)
                    {
                        if (entry[end - frames] + scores[frames] >= best)
                        {
                            bestStart = end - frames;
                            best = entry[bestStart] + scores[frames];
                        }
                    }

                    starts[end] = bestStart;
                    exit[end] = best + ownSums[end + origin] - nextSums[end + origin];
                }

                known[next] = reach;
                finished = reach == last ? finished + 1 : 0;
            }
        }
    }
}
