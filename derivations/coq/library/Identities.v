(** Identities of arithmetic, by the procedure behind Coq's [field]. Reading a goal takes that
    tactic most of its time, so a certificate brings the two sides already read, as forms. *)

From Coq Require Import Reals List Lra Ring_polynom Field_theory.
Open Scope R_scope.

Definition form := FExpr Z.
Declare Scope form_scope.
Bind Scope form_scope with form.
Delimit Scope form_scope with form.
Definition letter (i : positive) : form := FEX Z i.
Definition numeral (n : Z) : form := FEc n.
Definition form_add : form -> form -> form := @FEadd Z.
Definition form_mul : form -> form -> form := @FEmul Z.
Definition form_opp : form -> form := @FEopp Z.
Definition form_inv : form -> form := @FEinv Z.
Definition form_pow : form -> N -> form := @FEpow Z.
Notation "a + b" := (form_add a b) : form_scope.
Notation "a - b" := (form_add a (form_opp b)) : form_scope.
Notation "a * b" := (form_mul a b) : form_scope.
Notation "a / b" := (form_mul a (form_inv b)) : form_scope.
Notation "- a" := (form_opp a) : form_scope.
Notation "/ a" := (form_inv a) : form_scope.
Notation "a ^ n" := (form_pow a n) : form_scope.

Inductive forms := no_forms | and_form (first : form) (rest : forms).
Inductive values := no_values | and_value (first : R) (rest : values).
Fixpoint listed (v : values) : list R := match v with no_values => nil | and_value x w => x :: listed w end.

Definition value_of v : form -> R := FEeval 0 1 Rplus Rmult Rminus Ropp Rdiv Rinv IZR N.to_nat pow (listed v).
Local Notation evaluated v := (PEeval 0 1 Rplus Rmult Rminus Ropp IZR N.to_nat pow (listed v)).
Local Notation fraction := (Fnorm 0%Z 1%Z Z.add Z.mul Z.sub Z.opp Zeq_bool).
Local Notation standard := (norm_subst 0%Z 1%Z Z.add Z.mul Z.sub Z.opp Zeq_bool Z.quotrem 0 nil).

Fixpoint polynomial (e : form) : option (PExpr Z) :=
  let both join a b := match a, b with Some p, Some q => Some (join p q) | _, _ => None end in
  match e with
  | FEc n => Some (PEc n)
  | FEX _ i => Some (PEX Z i)
  | FEadd a b => both (@PEadd Z) (polynomial a) (polynomial b)
  | FEmul a b => both (@PEmul Z) (polynomial a) (polynomial b)
  | FEopp a => option_map (@PEopp Z) (polynomial a)
  | FEpow a n => option_map (fun p => PEpow p n) (polynomial a)
  | _ => None
  end.

Local Lemma polynomial_value v e : forall p, polynomial e = Some p -> evaluated v p = value_of v e.
Proof.
  unfold value_of. induction e; simpl; intros q H; try discriminate;
    repeat match type of H with context [polynomial ?a] => destruct (polynomial a); try discriminate end;
    injection H as <-; simpl; rewrite ?(IHe _ eq_refl), ?(IHe1 _ eq_refl), ?(IHe2 _ eq_refl); reflexivity.
Qed.

Fixpoint none_null v (fs : forms) : Prop :=
  match fs with no_forms => True | and_form f rest => value_of v f <> 0 /\ none_null v rest end.

Fixpoint is_among (fs : forms) (p : PExpr Z) : bool :=
  match fs with
  | no_forms => false
  | and_form f rest =>
      if match polynomial f with Some q => Peq Zeq_bool (standard p) (standard q) | None => false end
      then true else is_among rest p
  end.

Local Lemma among_not_null v fs p : none_null v fs -> is_among fs p = true -> evaluated v p <> 0.
Proof.
  induction fs as [|f rest IH]; simpl; [easy|]. intros [F Rest].
  destruct (polynomial f) as [q|] eqn:Q; auto. destruct Peq eqn:E; auto. intros _.
  rewrite (RField_ring_lemma1 0 (listed v) nil p q I E), (polynomial_value v f q Q). exact F.
Qed.

(** A product of powers of numbers that are not 0 and of the given forms. *)
Fixpoint is_safe (fs : forms) (p : PExpr Z) : bool :=
  match p with
  | PEI => true
  | PEc n => negb (Z.eqb n 0)
  | PEmul a b => is_safe fs a && is_safe fs b
  | PEopp a | PEpow a _ => is_safe fs a
  | _ => is_among fs p
  end.

Local Lemma safe_not_null v fs p : none_null v fs -> is_safe fs p = true -> evaluated v p <> 0.
Proof.
  intros N. induction p; try exact (among_not_null v fs _ N); simpl.
  - lra.
  - intros H%Bool.negb_true_iff%Z.eqb_neq. now apply not_0_IZR.
  - intros [A B]%andb_prop. apply Rmult_integral_contrapositive_currified; auto.
  - intros A%IHp. lra.
  - intros A%IHp. now apply pow_nonzero.
Qed.

Definition is_identity (fs : forms) (left right : form) : bool :=
  let a := fraction left in let b := fraction right in
  Peq Zeq_bool (standard (PEmul (num a) (denum b))) (standard (PEmul (num b) (denum a)))
  && forallb (is_safe fs) (condition a ++ condition b).

Theorem by_identity (v : values) (fs : forms) (left right : form) :
  is_identity fs left right = true -> none_null v fs -> value_of v left = value_of v right.
Proof.
  intros [E S]%andb_prop N.
  apply (RField_field_lemma1 0 (listed v) nil left right I nil eq_refl _ eq_refl _ eq_refl E).
  induction (condition (fraction left) ++ condition (fraction right)) as [|p rest IH]; [exact I|].
  apply andb_prop in S as [P%(safe_not_null v _ _ N) Rest%IH]. now destruct rest.
Qed.

