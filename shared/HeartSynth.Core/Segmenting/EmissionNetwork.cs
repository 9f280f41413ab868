using HeartSynth.Core.Numerics;

namespace HeartSynth.Core.Segmenting
{
    /// <summary>
    /// Turns five frames of observations into the log-odds of S1, systole and S2 against diastole, by one layer of rectified units.
    /// </summary>
    /// <remarks>
    /// The interpreter charges by the instruction, whatever its width. So four units share a long, 16 bits each, and the three outputs
    /// another, 21 bits each. <see cref="Fits"/> holds the weights to sums that cannot leave their lanes.
    /// </remarks>
    internal sealed class EmissionNetwork
    {
        public const int Inputs = Observations.PerFrame * ((2 * Observations.Context) + 1);
        public const int Units = 16;
        public const int Outputs = 3;

        /// <summary>The weights are a row for each unit, then a row for each output. A row ends with its bias.</summary>
        public const int UnitRow = Inputs + 1;
        public const int OutputRow = Units + 1;
        public const int WeightCount = (Units * UnitRow) + (Outputs * OutputRow);

        /// <summary>
        /// A unit's sum stays within plus and minus this, and loses <see cref="UnitShift"/> bits before the output layer.
        /// </summary>
        public const int MaxUnitSum = (1 << SignShift) - 1;
        public const int UnitShift = 5;

        /// <summary>An output's sum stays within this. Without <see cref="OutputShift"/> bits, plus its bias, it is nats in Q4.</summary>
        public const int MaxOutputSum = (1 << 20) - 1;
        public const int OutputShift = 6;
        public const int MaxOutputBias = 1 << 10;

        private const int Lanes = 4;
        private const int SignShift = 14;
        private const long LaneOnes = 0x0001000100010001;
        private const long UnitMask = MaxUnitSum >> UnitShift;
        private const int OutputLaneBits = 21;
        private const int OutputLaneMask = (1 << OutputLaneBits) - 1;
        private const long OutputZeros = (1L << 20) | (1L << 41) | (1L << 62);

        public readonly int[] Weights;

        /// <summary>For each four units: their packed weights and bias, then each one's packed output weights.</summary>
        private readonly long[][] _groups = new long[Units / Lanes][];

        public EmissionNetwork(int[] weights)
        {
            Weights = weights;
            for (int unit = 0; unit < Units; unit++)
            {
                int lane = unit % Lanes;
                long[] group = lane == 0 ? new long[UnitRow + Lanes] : _groups[unit / Lanes];
                _groups[unit / Lanes] = group;
                for (int input = 0; input < UnitRow; input++)
                {
                    // The bias is raised so that no lane goes negative and borrows from the next.
                    long weight = weights[(unit * UnitRow) + input] + (input == Inputs ? MaxUnitSum + 1 : 0);
                    group[input] += weight << (16 * lane);
                }

                for (int output = 0; output < Outputs; output++)
                {
                    long weight = weights[(Units * UnitRow) + (output * OutputRow) + unit];
                    group[UnitRow + lane] += weight << (OutputLaneBits * output);
                }
            }
        }

        public static bool Fits(int[] weights)
        {
            bool fits = true;
            for (int row = 0; row < Units * UnitRow; row += UnitRow)
            {
                fits &= (Observations.Limit * SumOfMagnitudes(weights, row, Inputs)) + FixedMath.Abs(weights[row + Inputs]) <= MaxUnitSum;
            }

            for (int row = Units * UnitRow; row < WeightCount; row += OutputRow)
            {
                fits &= SumOfMagnitudes(weights, row, Units) <= MaxOutputSum / (MaxUnitSum >> UnitShift);
                fits &= FixedMath.Abs(weights[row + Units]) <= MaxOutputBias;
            }

            return fits;
        }

        /// <summary>For each output, its log-odds in every frame, as nats in Q4.</summary>
        public int[][] Run(int[] x)
        {
            int frames = Observations.FrameCount(x);
            int[] s1 = new int[frames], systole = new int[frames], s2 = new int[frames];
            int s1Bias = Bias(0), systoleBias = Bias(1), s2Bias = Bias(2);
            long[][] groups = _groups;
            for (int frame = 0, at = 0; frame < frames; frame++, at += Observations.PerFrame)
            {
                long a0 = x[at], a1 = x[at + 1], a2 = x[at + 2], a3 = x[at + 3], a4 = x[at + 4];
                long b0 = x[at + 5], b1 = x[at + 6], b2 = x[at + 7], b3 = x[at + 8], b4 = x[at + 9];
                long c0 = x[at + 10], c1 = x[at + 11], c2 = x[at + 12], c3 = x[at + 13], c4 = x[at + 14];
                long d0 = x[at + 15], d1 = x[at + 16], d2 = x[at + 17], d3 = x[at + 18], d4 = x[at + 19];
                long e0 = x[at + 20], e1 = x[at + 21], e2 = x[at + 22], e3 = x[at + 23], e4 = x[at + 24];
                long outputs = OutputZeros;
                foreach (long[] w in groups)
                {
                    long sums = w[Inputs] + (w[0] * a0) + (w[1] * a1) + (w[2] * a2) + (w[3] * a3) + (w[4] * a4)
                        + (w[5] * b0) + (w[6] * b1) + (w[7] * b2) + (w[8] * b3) + (w[9] * b4)
                        + (w[10] * c0) + (w[11] * c1) + (w[12] * c2) + (w[13] * c3) + (w[14] * c4)
                        + (w[15] * d0) + (w[16] * d1) + (w[17] * d2) + (w[18] * d3) + (w[19] * d4)
                        + (w[20] * e0) + (w[21] * e1) + (w[22] * e2) + (w[23] * e3) + (w[24] * e4);

                    // A lane's top bit is set where its unit is on. That masks the others out, and the offset with them.
                    long units = (sums >> UnitShift) & (((sums >> SignShift) & LaneOnes) * UnitMask);
                    outputs += ((units & UnitMask) * w[UnitRow]) + (((units >> 16) & UnitMask) * w[UnitRow + 1])
                        + (((units >> 32) & UnitMask) * w[UnitRow + 2]) + ((units >> 48) * w[UnitRow + 3]);
                }

                s1[frame] = ((int)(outputs & OutputLaneMask) >> OutputShift) + s1Bias;
                systole[frame] = ((int)((outputs >> OutputLaneBits) & OutputLaneMask) >> OutputShift) + systoleBias;
                s2[frame] = (int)(outputs >> ((2 * OutputLaneBits) + OutputShift)) + s2Bias;
            }

            return new[] { s1, systole, s2 };
        }

        private static int SumOfMagnitudes(int[] weights, int from, int count)
        {
            int sum = 0;
            for (int i = from; i < from + count; i++)
            {
                sum += FixedMath.Abs(weights[i]);
            }

            return sum;
        }

        /// <summary>An output's bias, less the offset that keeps its lane positive.</summary>
        private int Bias(int output) => Weights[(Units * UnitRow) + (output * OutputRow) + Units] - ((MaxOutputSum + 1) >> OutputShift);
    }
}
