namespace HeartSynth.Core
{
    /// <summary>Plain words for each reason to be unsure. Both are empty for <see cref="Reason.None"/>.</summary>
    public static class Advice
    {
        public static string Cause(Reason reason) => reason switch
        {
            Reason.NoContact => "no contact",
            Reason.Clipping => "clipping",
            Reason.Noise => "noise",
            Reason.TooShort => "too short",
            Reason.NoSteadyBeat => "no steady beat",
            Reason.LostSamples => "lost samples",
            Reason.Inconclusive => "inconclusive",
            _ => "",
        };

        public static string Remedy(Reason reason) => reason switch
        {
            Reason.NoContact => "Seat the sensor firmly on bare skin, check its cable, and record again.",
            Reason.Clipping => "Lower the gain, keep the sensor still, and record again.",
            Reason.Noise => "Quiet the room, keep the patient still and silent, and record again.",
            Reason.TooShort => "Record for at least ten seconds.",
            Reason.NoSteadyBeat => "Move the sensor to where the heart is heard, keep it still, and record again.",
            Reason.LostSamples => "Record again. If samples are still lost, run the self-test.",
            Reason.Inconclusive => "Record again. If it stays unclear, refer the patient.",
            _ => "",
        };
    }
}
