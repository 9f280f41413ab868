using HeartSynth.Clinic.Records;

namespace HeartSynth.Clinic.Review;

/// <summary>A result with what surrounds it in the records.</summary>
/// <param name="Result">The result.</param>
/// <param name="Patient">Null until the result is assigned.</param>
/// <param name="History">All of the patient's results, the latest first.</param>
/// <param name="Notes">The oldest first.</param>
internal sealed record Case(Result Result, Patient? Patient, IReadOnlyList<Result> History, IReadOnlyList<Note> Notes)
{
    public int UnsureInARow => ReferralBook.UnsureInARow(History.Select(result => (result.Id, result.Verdict)), Result.Id);

    /// <summary>Another result whose referral is still open, which this one must not be taken to cancel.</summary>
    public Result? OtherOpenReferral => History.FirstOrDefault(other => other.Id != Result.Id && other.Referral is { IsOpen: true });

    public static Case Of(ClinicRecords records, Result result) => result.PatientId is { } patientId
        ? new(result, records.Patients.Get(patientId), records.Results.Of(patientId), records.Results.Notes(result.Id))
        : new(result, null, [], records.Results.Notes(result.Id));

    /// <summary>Null without a recording.</summary>
    public Analysis? Analyse(ClinicRecords records) => Result.HasRecording ? new Analysis(records, Result) : null;
}
