(** What the terms of a statement mean. This file is trusted: read it with the statements. *)

From Coq Require Export Reals.
From Coq Require Import ClassicalEpsilon.
From Coquelicot Require Export Coquelicot.
Open Scope R_scope.

(** A hypothesis says nothing where its terms are not defined. *)
Definition if_defined (defined claim : Prop) : Prop := defined -> claim.

Definition between (a b x : R) : Prop := Rmin a b <= x <= Rmax a b.

Definition Integral (f : R -> R) (a b : R) : R := RInt f a b.
Definition integrable (f : R -> R) (a b : R) : Prop := ex_RInt f a b.
Definition differentiable (f : R -> R) (x : R) : Prop := ex_derive f x.
Definition continuous_everywhere (f : R -> R) : Prop := forall x, continuous f x.

Definition erf (x : R) : R := 2 / sqrt PI * Integral (fun z => exp (- z ^ 2)) 0 x.
Definition erfc (x : R) : R := 1 - erf x.

(** A power with a fractional exponent, which is 0 at 0. *)
Definition root_power (x q : R) : R := if Req_EM_T x 0 then 0 else Rpower x q.

Definition whole (x : R) : Prop := exists n : Z, x = IZR n.

(** A way of moving towards a point. [eventually F P] says that P holds close enough to it. *)
Record motion (T : Type) := { eventually : (T -> Prop) -> Prop; proper : ProperFilter eventually }.
Arguments eventually {T}.
#[export] Existing Instance proper.

Definition around (p : R) : motion R := {| eventually := locally p |}.

Definition from_above (p : Rbar) : motion R :=
  match p with
  | Finite p => {| eventually := at_right p |}
  | _ => {| eventually := Rbar_locally p |}
  end.

Definition from_below (p : Rbar) : motion R :=
  match p with
  | Finite p => {| eventually := at_left p |}
  | _ => {| eventually := Rbar_locally p |}
  end.

Definition tends {T} (F : motion T) (f : T -> R) (value : Rbar) : Prop :=
  filterlim f (eventually F) (Rbar_locally value).

Definition inside (a b : Rbar) (x : R) : Prop := Rbar_lt a x /\ Rbar_lt x b.

(** Some zero of f strictly between a and b, if there is one. The choice depends on f, a and b alone. *)
Definition some_zero (f : R -> R) (a b : Rbar) : R :=
  epsilon (inhabits 0) (fun x => inside a b x /\ f x = 0).

(** The integral over an open range is the limit of the integrals over closed ranges in it. *)
Definition converges_to (f : R -> R) (a b : Rbar) (value : R) : Prop :=
  is_RInt_gen f (eventually (from_above a)) (eventually (from_below b)) value.
Definition converges (f : R -> R) (a b : Rbar) : Prop := exists value, converges_to f a b value.
Definition Improper (f : R -> R) (a b : Rbar) : R := epsilon (inhabits 0) (converges_to f a b).

(** Near p, f is continuous in both arguments, and one convergent integral bounds it. *)
Definition dominated (f : R -> R -> R) (p : R) (a b : Rbar) : Prop :=
  exists bound, converges bound a b /\ locally p (fun s => forall x, inside a b x ->
    continuous (fun z : R * R => f (fst z) (snd z)) (s, x) /\ Rabs (f s x) <= bound x).

Definition gamma_between (s : R) := Improper (fun t => Rpower t (s - 1) * exp (- t)).
Definition exponential_integral (n x : R) := Improper (fun t => exp (- x * t) / Rpower t n) 1 p_infty.

(** Functions with n continuous derivatives everywhere, of one argument and of two. *)
Fixpoint smooth (n : nat) (f : R -> R) : Prop :=
  match n with
  | O => continuous_everywhere f
  | S m => (forall x, differentiable f x) /\ smooth m (Derive f)
  end.

Definition partial_1 (f : R -> R -> R) (x y : R) : R := Derive (fun u => f u y) x.
Definition partial_2 (f : R -> R -> R) (x y : R) : R := Derive (fun u => f x u) y.
Definition jointly_continuous (f : R -> R -> R) : Prop :=
  forall x y, continuous (fun z : R * R => f (fst z) (snd z)) (x, y).
Fixpoint smooth_2 (n : nat) (f : R -> R -> R) : Prop :=
  jointly_continuous f /\
  match n with
  | O => True
  | S m => (forall x y, differentiable (fun u => f u y) x /\ differentiable (fun u => f x u) y)
      /\ smooth_2 m (partial_1 f) /\ smooth_2 m (partial_2 f)
  end.
