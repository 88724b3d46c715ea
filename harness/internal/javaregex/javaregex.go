// Package javaregex finds the usual mistakes in a pattern for
// java.util.regex, with no JVM. Go's own parser cannot serve: it refuses
// look-around, back-references and nested classes, which Java has.
package javaregex

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"
)

var (
	// token is a quoted stretch, an escape, a group's opening, a count, or one character.
	token = regexp.MustCompile(`(?s)\\Q.*?(?:\\E|$)|\\[pPxN]\{[^}]*\}|\\b\{g\}|\\c.|\\.|\(\?(?:<?[=!]|>|<\w+>|[a-zA-Z-]*:)|\{\d+(?:,\d*)?\}|.`)
	// In comments mode, spaces and # mean something else. Java also reads \Q before it reads \c.
	unjudged    = regexp.MustCompile(`\(\?[a-zA-Z]*x|\\c\\`)
	inlineFlags = regexp.MustCompile(`^\(\?[idmsuxUc-]*\)`)
)

// Check returns an error only for a pattern that Java would refuse. It does not find every such pattern.
func Check(pattern string) error {
	if unjudged.MatchString(pattern) {
		return nil
	}
	var s scanner
	for rest := pattern; rest != ""; {
		t := cmp.Or(inlineFlags.FindString(rest), token.FindString(rest))
		if s.classes > 0 && (t[0] == '(' || t[0] == '{') {
			t = t[:1]
		}
		rest = rest[len(t):]
		if err := s.next(t, rest); err != nil {
			return err
		}
	}
	switch {
	case s.classes > 0:
		return errors.New(`a [ is not closed; for a plain one, write \[`)
	case s.groups > 0:
		return errors.New(`a ( is not closed; for a plain one, write \(`)
	}
	return nil
}

type scanner struct {
	groups, classes int
	// repeatable says that something stands before, for a * to repeat.
	repeatable bool
	// classStart says that a class has no member yet, so that a ] is one.
	classStart bool
	last       string
}

func (s *scanner) next(t, rest string) (err error) {
	switch {
	case t == `\`:
		return errors.New(`it ends in a backslash; for a plain one, write \\`)
	case len(t) == 2 && t[0] == '\\' && strings.Contains("gijlmoqyCEFIJKLMOTUY", t[1:]):
		return fmt.Errorf(`%s has no meaning; for a plain backslash, write \\`, t)
	case t == `\Q\E` || t == `\Q`:
		return nil
	case t == "[":
		s.classes, s.classStart = s.classes+1, true
	case s.classes > 0:
		s.inClass(t)
	default:
		err = s.outside(t, rest)
	}
	s.last = t
	return err
}

func (s *scanner) inClass(t string) {
	if t == "]" && !s.classStart {
		s.classes, s.repeatable = s.classes-1, true
	}
	s.classStart = t == "^" && s.last == "["
}

func (s *scanner) outside(t, rest string) error {
	repeatable := s.repeatable
	s.repeatable = true
	switch {
	case t == "(" && strings.HasPrefix(rest, "?P<"):
		return errors.New("Java names a group as (?<name>...), with no P") //nolint:staticcheck // Java is a name.
	case t == "|" || t[0] == '(' && strings.HasSuffix(t, ")"):
		s.repeatable = false
	case t[0] == '(':
		s.groups, s.repeatable = s.groups+1, false
	case t == ")":
		if s.groups--; s.groups < 0 {
			return errors.New(`a ) closes nothing; for a plain one, write \)`)
		}
	case t == "{":
		return errors.New(`a { starts no count such as {2,3}; for a plain one, write \{`)
	case !repeatable && (t == "*" || t == "+" || t == "?"):
		return fmt.Errorf(`a %s has nothing to repeat; for any text, write .*, and for a plain one, \%[1]s`, t)
	}
	return nil
}
