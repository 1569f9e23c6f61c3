from compliance.events.models.clubs import (
    Club,
    ClubListing,
    ClubRules,
    Invitation,
    Membership,
    Role,
    RulesVersion,
    Upload,
)
from compliance.events.models.entries import (
    CertificateUse,
    Dispensation,
    Entry,
    Match,
    Stage,
    Status,
    Verification,
)
from compliance.events.models.events import Division, Event
from compliance.events.models.records import (
    AuditRecord,
    Decision,
    InspectionRecord,
    IssuedCertificate,
)
