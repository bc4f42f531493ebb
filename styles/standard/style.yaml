# The default style. Its other values are the defaults of the profile's keys.
roles: {preparer: Prepared by, reviewer: Reviewed by, approver: Approved by}
