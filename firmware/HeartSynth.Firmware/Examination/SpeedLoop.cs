using HeartSynth.Core.Link;
using HeartSynth.Firmware.Boards;

namespace HeartSynth.Firmware.Examination
{
    /// <summary>Times the interpreter on a filter tap, which is what most of the analysis is made of.</summary>
    internal static class SpeedLoop
    {
        /// <summary>In an optimised build. A test holds it equal to the loop's IL.</summary>
        public const int InstructionsPerTurn = 17;

        private const int Turns = 20_000;

        /// <summary>IL instructions a second; not measured on a clock that stands still while code runs.</summary>
        public static int Measure(IClock clock)
        {
            long start = clock.Microseconds();
            Spin(new int[256], Turns);
            long elapsed = clock.Microseconds() - start;
            long rate = elapsed <= 0 ? SelfTestCheck.NotMeasured : 1_000_000L * Turns * InstructionsPerTurn / elapsed;
            return rate < int.MaxValue ? (int)rate : int.MaxValue;
        }

        public static int Spin(int[] samples, int turns)
        {
            int sum = 0;
            for (int i = 0; i < turns; i++)
            {
                sum += samples[i & 255] * 3;
            }

            return sum;
        }
    }
}
