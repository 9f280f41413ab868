namespace HeartSynth.Core.Numerics
{
    /// <summary>The integer arithmetic that nanoFramework's mscorlib lacks. Qn means n bits of fraction.</summary>
    internal static class FixedMath
    {
        /// <summary>What <see cref="Log2"/> gains when its argument doubles. One step is 0.376 dB of amplitude.</summary>
        public const int Octave = 16;

        private const int TableSize = 1 << 12;

        private static readonly byte[] Logarithms = BuildLogarithms();

        /// <summary>The base-2 logarithm in Q4, within 0.9 of a step. The argument may not be negative, and 0 counts as 1.</summary>
        public static int Log2(int value)
        {
            if (value < TableSize << 6)
            {
                return value < TableSize ? Logarithms[value] : Logarithms[value >> 6] + (6 * Octave);
            }

            return value < TableSize << 12 ? Logarithms[value >> 12] + (12 * Octave) : Log2(value >> 12) + (12 * Octave);
        }

        public static int Abs(int value) => value < 0 ? -value : value;

        public static int Min(int a, int b) => a < b ? a : b;

        public static int Max(int a, int b) => a > b ? a : b;

        public static int Clamp(int value, int least, int most) => value < least ? least : value > most ? most : value;

        private static byte[] BuildLogarithms()
        {
            // 2^((k + 1/2) / 16) in Q14: the values at which the rounded logarithm steps up.
            int[] steps =
            {
                16743, 17484, 18258, 19066, 19911, 20792, 21713, 22674, 23678, 24726, 25821, 26964, 28158, 29405, 30706, 32066
            };
            var table = new byte[TableSize];
            int value = 0;
            for (int level = 0; value < TableSize; level++)
            {
                int last = Min((steps[level % Octave] << (level / Octave)) >> 14, TableSize - 1);
                for (; value <= last; value++)
                {
                    table[value] = (byte)level;
                }
            }

            return table;
        }
    }
}
