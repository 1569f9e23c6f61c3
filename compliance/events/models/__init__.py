from .clubs import Club, ClubListing, ClubRules, Invitation, Membership, Role, RulesVersion, Upload
from .entries import CertificateUse, Dispensation, Entry, Match, Stage, Status, Verification
from .events import Division, Event
from .records import AuditRecord, Decision, InspectionRecord, IssuedCertificate
