namespace HeartSynth.Core
{
    internal static class Knob
    {
        public static readonly int[] V = { 96, 48, 40, 80, 150, 8, 25, 22, 0, 3, 25, 90, 270, 0, 0, 0, 0, 0, 0, 0, 55, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 };
    }
}
