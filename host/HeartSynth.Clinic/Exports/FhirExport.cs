using System.Text;
using System.Text.Json;
using HeartSynth.Clinic.Records;
using Hl7.Fhir.Introspection;
using Hl7.Fhir.Serialization;
using Hl7.Fhir.Specification;

namespace HeartSynth.Clinic.Exports;

/// <summary>A FHIR R4 bundle of the type "collection".</summary>
internal static class FhirExport
{
    /// <summary>The envelope is written here, around one resource at a time, so that a whole clinic is never in memory.</summary>
    public static void Write(ClinicRecords records, IEnumerable<Patient> patients, bool withRecordings, Stream output)
    {
        // The default inspector studies all of FHIR first, which takes a second and keeps tens of megabytes.
        var serializer = new BaseFhirJsonSerializer(new ModelInspector(FhirRelease.R4));
        var resources = new FhirResources(records, withRecordings);
        using var json = new Utf8JsonWriter(output);
        json.WriteStartObject();
        json.WriteString("resourceType", "Bundle");
        json.WriteString("type", "collection");
        json.WriteString("timestamp", DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.Now.ToUnixTimeSeconds()));
        bool isEmpty = true;
        foreach (Hl7.Fhir.Model.Resource resource in patients.SelectMany(resources.Of))
        {
            // FHIR forbids an empty array.
            if (isEmpty)
            {
                json.WriteStartArray("entry");
                isEmpty = false;
            }

            json.WriteStartObject();
            json.WriteString("fullUrl", FhirResources.UrlOf(resource));
            json.WritePropertyName("resource");
            json.WriteRawValue(Encoding.UTF8.GetBytes(serializer.SerializeToString(resource)));
            json.WriteEndObject();
            if (json.BytesPending > 1 << 16)
            {
                json.Flush();
            }
        }

        if (!isEmpty)
        {
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }
}
