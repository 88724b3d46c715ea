// Package why says what lay behind a case's times: how long the maps took,
// where they ran, and which resource was busiest. It also warns of an
// experiment whose design hides what a policy does. It tests nothing itself:
// where it says that two policies differ, package analysis has shown it.
package why
