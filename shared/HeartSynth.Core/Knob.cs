namespace HeartSynth.Core
{
    internal static class Knob
    {
        public static readonly int[] V = { 112, 16, 34, 60, 200, 8, 22, 18, 20, 3, 18, 130, 220, 20, 0, -6, 0, 0, 0, 500, 75, 4, -4, -60, 0, 0, 0, -25, 0, 10, 0, 2, 0, 0, -4, -20, 0, -10, 0, 0 };
    }
}
