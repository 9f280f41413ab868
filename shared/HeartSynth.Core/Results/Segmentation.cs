namespace HeartSynth.Core
{
    /// <summary>Consecutive states in the fixed cycle S1, systole, S2, diastole.</summary>
    public sealed class Segmentation
    {
        public const int S1 = 0;
        public const int Systole = 1;
        public const int S2 = 2;
        public const int Diastole = 3;

        /// <summary>Segment i covers samples Boundaries[i] to Boundaries[i + 1], and its state is (FirstState + i) mod 4.</summary>
        public readonly int[] Boundaries;

        public readonly int FirstState;

        public Segmentation(int firstState, int[] boundaries)
        {
            FirstState = firstState;
            Boundaries = boundaries;
        }
    }
}
