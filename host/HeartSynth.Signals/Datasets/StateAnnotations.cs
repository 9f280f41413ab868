namespace HeartSynth.Signals;

/// <summary>The 2016 challenge's segmentations: a MATLAB cell array of first samples, counted from 1, beside the names of states.</summary>
internal static class StateAnnotations
{
    private const double RateHz = 2000;

    /// <summary>Segments that cover the whole recording. What lies between the noise marks "(N" and "N)" is not annotated.</summary>
    public static List<Segment> Read(string path, double durationSeconds)
    {
        // MATLAB stores by column: every sample number, then every name.
        List<object> cells = MatFile.ReadCells(path);
        int count = cells.Count / 2;
        if (count == 0 || cells.Count % 2 == 1
            || !cells[..count].All(cell => cell is double and >= 0)
            || !cells[count..].All(cell => cell is string))
        {
            throw new InputException(path, "is not a table of sample numbers and states");
        }

        var segments = new List<Segment>();
        (double start, HeartState state, bool isNoisy) = (0, HeartState.Unannotated, false);
        foreach ((double sample, string name) in
            cells[..count].Cast<double>().Zip(cells[count..].Cast<string>()).OrderBy(mark => mark.First))
        {
            EndAt((sample - 1) / RateHz);
            isNoisy = name.Trim() switch { "(N" => true, "N)" => false, _ => isNoisy };
            state = isNoisy ? HeartState.Unannotated : Segments.StateNamed(name.Trim()) ?? HeartState.Unannotated;
        }

        EndAt(durationSeconds);
        return segments;

        void EndAt(double seconds)
        {
            double end = Math.Min(seconds, durationSeconds);
            if (end > start)
            {
                segments.Add(new Segment(start, end, state));
                start = end;
            }
        }
    }
}
