using System;

namespace HeartSynth.Core.Numerics
{
    /// <summary>Order statistics. None changes its input.</summary>
    internal static class Order
    {
        public static int Median(int[] values, int count) => Sorted(values, 0, count)[count / 2];

        /// <summary>An ascending copy, by Shell's method, which needs no recursion and suits the few dozen values of a capture.</summary>
        public static int[] Sorted(int[] values, int from, int count)
        {
            int[] sorted = Slice(values, from, count);
            int gap = 1;
            while (gap < count / 3)
            {
                gap = (3 * gap) + 1;
            }

            for (; gap > 0; gap /= 3)
            {
                for (int i = gap; i < count; i++)
                {
                    int value = sorted[i];
                    int place = i;
                    for (; place >= gap && sorted[place - gap] > value; place -= gap)
                    {
                        sorted[place] = sorted[place - gap];
                    }

                    sorted[place] = value;
                }
            }

            return sorted;
        }

        /// <summary>The indices of the largest values, largest first. Of equal values the earlier wins.</summary>
        public static int[] Largest(int[] values, int wanted)
        {
            int[] left = Slice(values, 0, values.Length);
            var indices = new int[FixedMath.Min(wanted, values.Length)];
            for (int rank = 0; rank < indices.Length; rank++)
            {
                int best = 0;
                for (int i = 1; i < left.Length; i++)
                {
                    if (left[i] > left[best])
                    {
                        best = i;
                    }
                }

                indices[rank] = best;
                left[best] = int.MinValue;
            }

            return indices;
        }

        public static int[] Slice(int[] values, int from, int count)
        {
            var slice = new int[count];
            Array.Copy(values, from, slice, 0, count);
            return slice;
        }
    }
}
