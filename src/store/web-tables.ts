export interface WebTables {
  users: {
    /** GitHub's. */
    id: number;
    login: string;
    /** Encrypted. */
    tokens: string;
    /** Until then, one process is renewing the tokens. */
    locked_until: string;
    updated_at: string;
  };
  tickets: {
    hash: string;
    user_id: number | null;
    /** Encrypted. */
    content: string;
    expires_at: string;
  };
  creations: {
    /** `owner/name`, in lower case. */
    name: string;
    requester: string;
    created_at: string;
  };
  rate_limits: { key: string; uses: number; ends_at: string };
}
