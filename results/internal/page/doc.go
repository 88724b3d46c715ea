// Package page lays out paragraphs, tables and figures as terminal text,
// Markdown, LaTeX or HTML. Every string in a [Page] is plain text, and each
// format escapes it, so no caller has to.
package page
